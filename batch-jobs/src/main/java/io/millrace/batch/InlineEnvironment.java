package io.millrace.batch;

import jakarta.transaction.TransactionManager;
import java.util.Properties;
import org.jberet.repository.InMemoryRepository;
import org.jberet.repository.JobRepository;
import org.jberet.spi.ArtifactFactory;
import org.jberet.spi.BatchEnvironment;
import org.jberet.spi.JobTask;
import org.jberet.spi.JobXmlResolver;
import org.jberet.tools.MetaInfBatchJobsJobXmlResolver;
import org.jberet.tx.LocalTransactionManager;

/**
 * JBeret's surroundings for one job: it runs on the calling thread, and its repository goes with
 * it, since the journal is the only record.
 */
final class InlineEnvironment implements BatchEnvironment, ArtifactFactory {
  private final JobRepository repository = InMemoryRepository.create();
  private final Properties configuration = new Properties();
  private final NodeBatchlet batchlet;

  InlineEnvironment(NodeBatchlet batchlet) {
    this.batchlet = batchlet;
  }

  @Override
  public void submitTask(JobTask task) {
    task.run();
  }

  @Override
  public JobRepository getJobRepository() {
    return repository;
  }

  @Override
  public ClassLoader getClassLoader() {
    return InlineEnvironment.class.getClassLoader();
  }

  @Override
  public ArtifactFactory getArtifactFactory() {
    return this;
  }

  @Override
  public TransactionManager getTransactionManager() {
    return LocalTransactionManager.getInstance();
  }

  @Override
  public JobXmlResolver getJobXmlResolver() {
    return new MetaInfBatchJobsJobXmlResolver();
  }

  @Override
  public Properties getBatchConfigurationProperties() {
    return configuration;
  }

  @Override
  public String getApplicationName() {
    return "millrace";
  }

  @Override
  public Object create(String ref, Class<?> type, ClassLoader loader) {
    return batchlet;
  }

  @Override
  public Class<?> getArtifactClass(String ref, ClassLoader loader) {
    return NodeBatchlet.class;
  }

  @Override
  public void destroy(Object artifact) {}
}
