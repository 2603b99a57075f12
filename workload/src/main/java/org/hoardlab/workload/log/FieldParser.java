package org.hoardlab.workload.log;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hoardlab.input.Problem;
import org.jspecify.annotations.Nullable;

/** Reads a log whose cells have names, as in a table, a W3C log, JSON or a format string. */
abstract class FieldParser implements LineParser {
  private static final int MOST_LAYOUTS = 1_000;

  record NamedCells(List<String> names, List<String> cells) {}

  final Timestamps times = new Timestamps();
  char decimalMark = '.';

  /**
   * The fields of each list of names. JSON lines can differ in their names, if only in the headers
   * that a browser sent.
   */
  private final Map<List<String>, Fields> layouts = new HashMap<>();

  private Survey survey = new Survey(List.of());
  private @Nullable Fields last;

  abstract NamedCells split(String line) throws UnreadableLine;

  @Override
  public void preview(List<String> lines) {
    List<NamedCells> sample = new ArrayList<>();
    for (String line : lines) {
      try {
        sample.add(split(line));
      } catch (UnreadableLine countedWhenParsed) {
        // Such a line tells nothing about the fields.
      }
    }
    survey = new Survey(sample.stream().filter(it -> fields(it.names).missing.isEmpty()).toList());
    layouts.clear();
    last = null;
  }

  @Override
  public LoggedRequest parse(String line) throws UnreadableLine {
    NamedCells row = split(line);
    return fields(row.names).require("the line has no field").read(row.cells);
  }

  @Override
  public String userField() {
    return Problem.quote(requireNonNull(last).userField);
  }

  @Override
  public List<String> otherFields() {
    return requireNonNull(last).describe();
  }

  Fields fields(List<String> names) {
    if (last == null || !names.equals(last.names)) {
      if (layouts.size() == MOST_LAYOUTS) {
        layouts.clear();
      }
      last = layouts.computeIfAbsent(names, it -> new Fields(it, survey, decimalMark, times));
    }
    return last;
  }
}
