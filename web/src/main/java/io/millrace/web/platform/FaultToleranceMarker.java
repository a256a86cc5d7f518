package io.millrace.web.platform;

import jakarta.enterprise.context.Dependent;
import org.eclipse.microprofile.faulttolerance.Retry;

/**
 * Payara turns Fault Tolerance on for an EAR only if it finds one of its annotations in a WAR.
 * Without this class, {@code @Retry} in the EJB module silently does nothing.
 */
@Dependent
@Retry
public class FaultToleranceMarker {}
