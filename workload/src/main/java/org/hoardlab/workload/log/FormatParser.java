package org.hoardlab.workload.log;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.input.Problem;
import org.hoardlab.workload.log.FormatString.Field;

/** Reads lines by a {@link FormatString}. */
final class FormatParser extends FieldParser {
  private static final Pattern WORD = Pattern.compile("\\S++");
  private static final int LONGEST_PREFIX = 300;

  final List<String> names;
  private final FormatString layout;
  private final boolean clientFirst;

  FormatParser(FormatString layout) {
    this.layout = layout;
    names = layout.fields().stream().map(Field::name).toList();
    clientFirst = fields(names).position(Column.USER) == 0;
    if (names.contains("%d.time") || names.contains("%m.time")) {
      times.dayFirst = names.contains("%d.time");
    }
  }

  /**
   * Syslog or a container may put words before the client's address. The last of them ends in a
   * colon, a bar or CRI's F.
   */
  private static int endOfPrefix(String line) {
    Matcher word = WORD.matcher(line).region(0, Math.min(line.length(), LONGEST_PREFIX));
    for (String before = ""; word.find() && !word.group().startsWith("\""); before = word.group()) {
      if ((before.endsWith(":") || before.equals("|") || before.equals("F"))
          && Addresses.in(word.group()).isPresent()) {
        return word.start();
      }
    }
    return 0;
  }

  /** Splits a line into cells. Text after the last field is ignored. */
  @Override
  NamedCells split(String whole) throws UnreadableLine {
    String line = whole.substring(clientFirst ? endOfPrefix(whole) : 0).strip();
    String lead = layout.lead();
    List<String> cells = new ArrayList<>(names.size());
    int at = line.indexOf(lead);
    if (at < 0) {
      throw new UnreadableLine(line, "in the format, as it lacks " + Problem.quote(lead));
    }
    at += lead.length();
    for (Field field : layout.fields()) {
      while (line.startsWith(" ", at)) {
        at++;
      }
      int end = end(line, at, field);
      if (end < 0) {
        String lack = Problem.quote(field.after()) + " follows field " + (cells.size() + 1);
        throw new UnreadableLine(line, "in the format, as no " + lack);
      }
      cells.add(line.substring(at, end));
      at = end + field.after().length();
    }
    return new NamedCells(names, cells);
  }

  private static int end(String line, int start, Field field) {
    String after = field.after().isEmpty() ? " " : field.after();
    int from = start;
    int spaces = after.startsWith(" ") ? field.spaces() : 0;
    for (int i = 0; i < spaces && line.indexOf(' ', from) >= 0; i++) {
      from = line.indexOf(' ', from) + 1;
    }
    int end = line.indexOf(after, from);
    // An escaped quote does not end a field, and nor does the space in a list of proxies.
    while (end > start && line.charAt(end - 1) == (after.startsWith(" ") ? ',' : '\\')) {
      end = line.indexOf(after, end + 1);
    }
    return end < 0 && field.after().isEmpty() ? line.length() : end;
  }
}
