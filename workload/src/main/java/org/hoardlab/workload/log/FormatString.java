package org.hoardlab.workload.log;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.input.Problem;

/**
 * A log's layout as Apache's {@code LogFormat} or nginx's {@code log_format} gives it.
 *
 * @param lead the text before the first field
 */
public record FormatString(String lead, List<Field> fields) {
  private static final int LONGEST = 4_000;
  private static final Pattern FIELD =
      Pattern.compile(
          "%%|\\$\\{?(?<variable>\\w++)}?|%[<>!\\d,]*+(?:\\{(?<argument>[^}]*+)})?[<>]?(?<letter>\\^t[io]|[a-zA-Z])");
  private static final Pattern APACHE_DIRECTIVE =
      Pattern.compile("(?is)\\s*LogFormat\\s+\"(.*)\"[\\s\\w-]*");
  private static final Pattern NGINX_DIRECTIVE =
      Pattern.compile("(?s)\\s*log_format\\s+[^']*('.*')[\\s;]*");

  /** Apache's letters, by nginx's names. */
  private static final Map<String, String> LETTERS =
      Map.of(
          "h",
          "remote_host",
          "a",
          "remote_addr",
          "r",
          "request",
          "m",
          "request_method",
          "U",
          "uri",
          "q",
          "query_string",
          "s",
          "status",
          "b",
          "body_bytes_sent",
          "B",
          "body_bytes_sent",
          "O",
          "response_bytes");

  /**
   * One field.
   *
   * @param name as nginx calls it
   * @param spaces how many it may hold, although a space follows it
   * @param after the text between it and the next
   */
  public record Field(String name, int spaces, String after) {}

  /** Whether the text is meant as a format string, and not as a format's name. */
  public static boolean isOne(String text) {
    return text.contains("%") || text.contains("$");
  }

  /**
   * Reads a format string, or the whole directive that has one.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static FormatString parse(String text) {
    if (text.length() > LONGEST) {
      throw new IllegalArgumentException(
          "a format string may have at most " + LONGEST + " characters");
    }
    String format =
        bare(text)
            .replace("\\\"", "\"")
            .replace("\\t", "\t")
            .replace("\\n", "")
            .replace("%t", "[%{%d/%b/%Y:%T %z}t]")
            .strip();
    List<String> between = new ArrayList<>();
    List<Field> found = new ArrayList<>();
    Matcher field = FIELD.matcher(format);
    int end = 0;
    while (field.find()) {
      if (!field.group().equals("%%")) {
        between.add(format.substring(end, field.start()).replace("%%", "%"));
        found.add(
            field.group("variable") != null
                ? nginx(field.group("variable"))
                : apache(
                    field.group("letter"),
                    Objects.requireNonNullElse(field.group("argument"), "")));
        end = field.end();
      }
    }
    between.add(format.substring(end).replace("%%", "%"));
    FormatString parsed = new FormatString(between.get(0), joined(found, between));
    try {
      parsed.newFields();
    } catch (UnreadableLine e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    return parsed;
  }

  Fields newFields() throws UnreadableLine {
    Timestamps times = new Timestamps();
    fields.stream()
        .filter(it -> it.name.startsWith("%"))
        .findFirst()
        .ifPresent(it -> times.setDayFirst(it.name.startsWith("%d")));
    return new Fields(fields.stream().map(Field::name).toList(), '.', times)
        .require("the format has no field");
  }

  private static String bare(String text) {
    Matcher apache = APACHE_DIRECTIVE.matcher(text);
    Matcher nginx = NGINX_DIRECTIVE.matcher(text);
    return apache.matches()
        ? apache.group(1)
        : nginx.matches() ? nginx.group(1).replaceAll("'\\s*'|^'|'$", "") : text;
  }

  /** To nginx, the host is always the site. */
  private static Field nginx(String variable) {
    return new Field(
        variable.equals("host") ? "site" : variable,
        variable.equals("time_local") ? 1 : variable.equals("request") ? 2 : 0,
        "");
  }

  private static Field apache(String letter, String argument) {
    return switch (letter) {
      // A time's name keeps the order of day and month for newFields.
      case "t" ->
          new Field(
              (argument.matches(".*%[de].*%m.*")
                      ? "%d."
                      : argument.matches(".*%(m.*%[de]|D).*") ? "%m." : "")
                  + "time",
              (int) argument.chars().filter(c -> c == ' ').count(),
              "");
      case "i" -> nginx("http_" + argument.toLowerCase(Locale.ROOT));
      case "o" -> nginx("sent_http_" + argument.toLowerCase(Locale.ROOT));
      default -> nginx(LETTERS.getOrDefault(letter, "other"));
    };
  }

  /**
   * Fields with nothing between them are one, as a path and its query are; and so are the parts of
   * a time.
   */
  private static List<Field> joined(List<Field> found, List<String> between) {
    List<Field> fields = new ArrayList<>();
    for (int i = 0; i < found.size(); i++) {
      Field next = new Field(found.get(i).name, found.get(i).spaces, between.get(i + 1));
      Field last = fields.isEmpty() ? null : fields.get(fields.size() - 1);
      if (last != null
          && (last.after.isEmpty() || (isTime(last) && isTime(next) && last.after.length() == 1))) {
        fields.set(
            fields.size() - 1,
            new Field(
                last.name,
                last.spaces + next.spaces + (last.after.equals(" ") ? 1 : 0),
                next.after));
      } else {
        fields.add(next);
      }
    }
    return List.copyOf(fields);
  }

  private static boolean isTime(Field field) {
    return field.name.matches("(%.\\.)?time");
  }

  /** A line's cells. What follows the last is passed over. */
  List<String> split(String line) throws UnreadableLine {
    List<String> cells = new ArrayList<>(fields.size());
    int at = line.indexOf(lead);
    if (at < 0) {
      throw new UnreadableLine(line, "in the format, as it lacks " + Problem.quote(lead));
    }
    at += lead.length();
    for (Field field : fields) {
      while (line.startsWith(" ", at)) {
        at++;
      }
      int end = end(line, at, field);
      if (end < 0) {
        throw new UnreadableLine(
            line,
            "in the format, as no "
                + Problem.quote(field.after)
                + " follows field "
                + (cells.size() + 1));
      }
      cells.add(line.substring(at, end));
      at = end + field.after.length();
    }
    return cells;
  }

  private static int end(String line, int start, Field field) {
    String after = field.after.isEmpty() ? " " : field.after;
    int from = start;
    for (int i = 0;
        i < field.spaces && after.startsWith(" ") && line.indexOf(' ', from) >= 0;
        i++) {
      from = line.indexOf(' ', from) + 1;
    }
    int end = line.indexOf(after, from);
    // An escaped quote ends nothing, and nor does the space in a list of proxies.
    while (end > start && line.charAt(end - 1) == (after.startsWith(" ") ? ',' : '\\')) {
      end = line.indexOf(after, end + 1);
    }
    return end < 0 && field.after.isEmpty() ? line.length() : end;
  }
}
