package io.millrace.ejb.container;

import io.millrace.ejb.support.Jndi;
import jakarta.annotation.Priority;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import org.jspecify.annotations.Nullable;

/**
 * Has the EJB container begin the transaction of a {@code @Transactional} method, so that it holds
 * on any thread: see {@link Invocations}. The server's own interceptor comes next, and joins it.
 */
@Interceptor
@Transactional
@Priority(Interceptor.Priority.PLATFORM_BEFORE + 100)
public class RequiredTransactions {
  @Inject private Invocations invocations;
  private final TransactionSynchronizationRegistry transactions = Jndi.transactions();

  @AroundInvoke
  @Nullable Object begin(InvocationContext call) throws Exception {
    return transactions.getTransactionKey() != null
        ? call.proceed()
        : Invocations.Result.of(() -> invocations.inNewTransaction(call::proceed));
  }
}
