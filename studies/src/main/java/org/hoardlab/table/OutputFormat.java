package org.hoardlab.table;

/** The values of {@code --format}. */
public enum OutputFormat {
  TABLE,
  CSV,
  JSON
}
