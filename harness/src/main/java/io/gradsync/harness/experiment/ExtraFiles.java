package io.gradsync.harness.experiment;

/** What a results folder holds besides the usual: every change of clocks and links, and charts. */
public record ExtraFiles(boolean trace, boolean figures) {
  public static final ExtraFiles NONE = new ExtraFiles(false, false);
}
