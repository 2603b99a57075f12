package org.hoardlab.workload.log;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.plugin.Settings;

/** The W3C extended format of IIS and CloudFront, whose line {@code #Fields:} names the cells. */
public final class W3cFormat implements LogFormat {
  private static final Pattern FIELDS =
      Pattern.compile("(?i)\\s*+#\\s*+fields[:\\t]\\s*+(.{1,4000})");

  @Override
  public String name() {
    return "w3c";
  }

  @Override
  public String description() {
    return "a line '#Fields:' of the W3C format";
  }

  @Override
  public Optional<LineParser> recognise(String line, Settings settings) throws UnreadableLine {
    Parser parser = new Parser();
    parser.takeDirective(line);
    return parser.names.isEmpty() ? Optional.empty() : Optional.of(parser);
  }

  private static final class Parser extends FieldParser {
    private List<String> names = List.of();

    /** A server names the fields again whenever it restarts, and they may have changed. */
    @Override
    public boolean takeDirective(String line) throws UnreadableLine {
      Matcher directive = FIELDS.matcher(line);
      if (line.startsWith("#") && directive.matches()) {
        names = List.of(directive.group(1).strip().split("\\s+", -1));
        fields(names).require("#Fields has none");
      }
      return line.startsWith("#");
    }

    @Override
    public void preview(List<String> lines) {
      // Stop at the next #Fields directive, which may rename the cells.
      super.preview(lines.stream().takeWhile(line -> !FIELDS.matcher(line).matches()).toList());
    }

    @Override
    NamedCells split(String line) throws UnreadableLine {
      List<String> cells =
          line.indexOf('\t') < 0 ? Cells.split(line.strip(), ' ') : List.of(line.split("\t", -1));
      if (cells.size() != names.size()) {
        throw new UnreadableLine(
            "%s cells, where #Fields names %s".formatted(cells.size(), names.size()));
      }
      return new NamedCells(names, cells);
    }

    @Override
    public boolean hasHeader() {
      return true;
    }
  }
}
