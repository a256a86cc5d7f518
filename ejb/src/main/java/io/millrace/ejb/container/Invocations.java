package io.millrace.ejb.container;

import jakarta.annotation.Resource;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.EJBException;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Singleton;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.transaction.TransactionalException;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs work inside an EJB call. Payara keeps the current transaction and entity manager with the
 * call that a thread is in. Its managed threads can share one such call, and only on a servlet's
 * thread does {@code @Transactional} tell the call of its transaction, so that connections join it.
 */
@Singleton
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
public class Invocations {
  /**
   * What the work gave or threw. Thrown through the container, an exception would be wrapped and
   * logged.
   */
  public record Result(@Nullable Object value, @Nullable Throwable thrown) {
    /** Makes the call, and gives or throws what its work did. */
    static @Nullable Object of(Supplier<Result> call) throws Exception {
      Result result;
      try {
        result = call.get();
      } catch (EJBException notCommitted) {
        throw new TransactionalException("The transaction could not be committed", notCommitted);
      }
      if (result.thrown instanceof Error error) {
        throw error;
      }
      if (result.thrown instanceof Exception exception) {
        throw exception;
      }
      return result.value;
    }
  }

  @Resource private SessionContext context;

  @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
  public void withoutTransaction(Runnable work) {
    work.run();
  }

  @TransactionAttribute(TransactionAttributeType.REQUIRES_NEW)
  public Result inNewTransaction(Callable<Object> work) {
    try {
      return new Result(work.call(), null);
    } catch (RuntimeException | Error unchecked) {
      context.setRollbackOnly();
      return new Result(null, unchecked);
    } catch (Exception checked) {
      return new Result(null, checked);
    }
  }
}
