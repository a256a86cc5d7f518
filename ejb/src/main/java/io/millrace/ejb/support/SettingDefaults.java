package io.millrace.ejb.support;

/** The defaults of the settings that several beans read. Any other stands where it is read. */
public final class SettingDefaults {
  public static final String ENVIRONMENT = "production";
  public static final String JMS_FACTORY = "jms/millrace/factory";
  public static final String RETENTION_INTERVAL_SECONDS = "60";
  public static final String WAIT_SECONDS = "600";

  private SettingDefaults() {}
}
