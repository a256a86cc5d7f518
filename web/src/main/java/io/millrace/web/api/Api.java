package io.millrace.web.api;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;

/** The REST API. The container finds its resources and providers. */
@ApplicationPath("/api/v1")
public class Api extends Application {}
