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
    return parser.width == 0 ? Optional.empty() : Optional.of(parser);
  }

  private static final class Parser implements LineParser {
    private final Timestamps times = new Timestamps();
    private Fields fields = new Fields(List.of(), '.', times);
    private int width;

    /** A server names the fields again whenever it restarts, and they may have changed. */
    @Override
    public boolean takeDirective(String line) throws UnreadableLine {
      if (!line.startsWith("#")) {
        return false;
      }
      Matcher directive = FIELDS.matcher(line);
      if (directive.matches()) {
        List<String> names = List.of(directive.group(1).strip().split("\\s+", -1));
        width = 0;
        fields = new Fields(names, '.', times).require("#Fields has none");
        width = names.size();
      }
      return true;
    }

    @Override
    public LoggedRequest parse(String line) throws UnreadableLine {
      List<String> cells =
          line.indexOf('\t') < 0 ? Cells.split(line.strip(), ' ') : List.of(line.split("\t", -1));
      if (cells.size() != width) {
        throw new UnreadableLine("%s cells, where #Fields names %s".formatted(cells.size(), width));
      }
      return fields.read(cells);
    }

    @Override
    public boolean hasHeader() {
      return true;
    }

    @Override
    public String userField() {
      return fields.userField();
    }
  }
}
