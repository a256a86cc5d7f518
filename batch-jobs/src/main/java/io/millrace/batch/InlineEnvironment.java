package io.millrace.batch;

import jakarta.transaction.TransactionManager;
import java.net.URL;
import java.util.Properties;
import org.jberet.repository.InMemoryRepository;
import org.jberet.repository.JobRepository;
import org.jberet.spi.ArtifactFactory;
import org.jberet.spi.BatchEnvironment;
import org.jberet.spi.JobTask;
import org.jberet.spi.JobXmlResolver;
import org.jberet.tools.MetaInfBatchJobsJobXmlResolver;
import org.jberet.tx.LocalTransactionManager;
import org.jspecify.annotations.Nullable;

/**
 * JBeret's surroundings for one job: it runs on the calling thread, and its repository goes with
 * it, since the journal is the only record.
 */
final class InlineEnvironment implements BatchEnvironment, ArtifactFactory {
  /**
   * JBeret looks for a META-INF/batch.xml at the start of each job. We have none, and on WildFly
   * the search through every library would take a quarter of a run's time.
   */
  private static final ClassLoader WITHOUT_RESOURCES =
      new ClassLoader(InlineEnvironment.class.getClassLoader()) {
        @Override
        public @Nullable URL getResource(String name) {
          return null;
        }
      };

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
    return WITHOUT_RESOURCES;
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
