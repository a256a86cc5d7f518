package io.millrace.plugin;

/** An entity that says itself which of its fields workflows may see, and needs no registration. */
public interface HasModelFields {
  /** Asked once, of an instance made with the constructor that has no parameters. */
  ModelFields modelFields();
}
