package io.millrace.ejb.container;

import jakarta.annotation.Priority;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InterceptorBinding;
import jakarta.interceptor.InvocationContext;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.jspecify.annotations.Nullable;

/**
 * In place of {@code @Transactional(REQUIRES_NEW)}, which does not hold on every thread: see {@link
 * Invocations}.
 */
@InterceptorBinding
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface SeparateTransaction {
  /** Begins the transaction. */
  @Interceptor
  @SeparateTransaction
  @Priority(Interceptor.Priority.PLATFORM_BEFORE + 100)
  class Begin {
    @Inject private Invocations invocations;

    @AroundInvoke
    @Nullable Object begin(InvocationContext call) throws Exception {
      return Invocations.Result.of(() -> invocations.inNewTransaction(call::proceed));
    }
  }
}
