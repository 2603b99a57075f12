package org.hoardlab.table;

/** The values of {@code --format}. */
public enum Format {
  TABLE,
  CSV,
  JSON
}
