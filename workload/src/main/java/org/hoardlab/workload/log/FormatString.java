package org.hoardlab.workload.log;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A log's layout as Apache's {@code LogFormat} or nginx's {@code log_format} gives it.
 *
 * @param lead the text before the first field
 */
public record FormatString(String lead, List<Field> fields) {
  /** The name given to a field that is ignored. */
  static final String IGNORED = "other";

  private static final int LONGEST = 4_000;
  private static final Pattern FIELD =
      Pattern.compile(
          "\\$\\{?(?<variable>\\w++)}?|%[<>!\\d,]*+(?:\\{(?<argument>[^}]*+)})?[<>]?(?<letter>\\^t[io]|[a-zA-Z])");
  private static final Pattern APACHE_DIRECTIVE =
      Pattern.compile("(?is)\\s*LogFormat\\s+\"(.*)\"[\\s\\w-]*");
  private static final Pattern NGINX_DIRECTIVE =
      Pattern.compile("(?s)\\s*log_format\\s+[^']*('.*')[\\s;]*");

  /**
   * One field.
   *
   * @param name as nginx calls it
   * @param spaces how many spaces the value may contain, although a space also ends it
   * @param after the text between this field and the next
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
    // Mask each literal percent sign, so that it does not begin a field.
    String plain = format.replace("%%", "\0");
    List<String> between =
        Stream.of(FIELD.split(plain, -1)).map(it -> it.replace('\0', '%')).toList();
    List<Field> fields = new ArrayList<>();
    Matcher field = FIELD.matcher(plain);
    for (int i = 1; field.find(); i++) {
      String variable = field.group("variable");
      String argument = Objects.requireNonNullElse(field.group("argument"), "");
      Field next = variable != null ? nginx(variable) : apache(field.group("letter"), argument);
      append(fields, new Field(next.name, next.spaces, between.get(i)));
    }
    FormatString parsed = new FormatString(between.get(0), List.copyOf(fields));
    try {
      FormatParser parser = new FormatParser(parsed);
      parser.fields(parser.names).require("the format has no field");
    } catch (UnreadableLine e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    return parsed;
  }

  private static String bare(String text) {
    Matcher apache = APACHE_DIRECTIVE.matcher(text);
    Matcher nginx = NGINX_DIRECTIVE.matcher(text);
    return apache.matches()
        ? apache.group(1)
        : nginx.matches() ? nginx.group(1).replaceAll("'\\s*'|^'|'$", "") : text;
  }

  /** In nginx, {@code $host} always names the server, and never the client. */
  private static Field nginx(String variable) {
    int spaces = variable.equals("time_local") ? 1 : variable.equals("request") ? 2 : 0;
    return new Field(variable.equals("host") ? "site" : variable, spaces, "");
  }

  private static Field apache(String letter, String argument) {
    return switch (letter) {
      case "t" -> {
        // The name of a time field tells the parser the order of day and month.
        String month = argument.matches(".*%(m.*%[de]|D).*") ? "%m.time" : "time";
        int spaces = (int) argument.chars().filter(c -> c == ' ').count();
        yield new Field(argument.matches(".*%[de].*%m.*") ? "%d.time" : month, spaces, "");
      }
      case "i" -> nginx("http_" + argument.toLowerCase(Locale.ROOT));
      case "o" -> nginx("sent_http_" + argument.toLowerCase(Locale.ROOT));
      case "h" -> nginx("remote_host");
      case "a" -> nginx("remote_addr");
      case "r" -> nginx("request");
      case "m" -> nginx("request_method");
      case "U" -> nginx("uri");
      case "q" -> nginx("query_string");
      case "s" -> nginx("status");
      case "b", "B" -> nginx("body_bytes_sent");
      case "O" -> nginx("response_bytes");
      default -> nginx(IGNORED);
    };
  }

  /**
   * Adds a field, or merges it with the last one. Fields with no text between them are merged, such
   * as a path and its query, and so are the parts of a time.
   */
  private static void append(List<Field> fields, Field next) {
    Field last = fields.isEmpty() ? null : fields.get(fields.size() - 1);
    if (last != null
        && (last.after.isEmpty() || (isTime(last) && isTime(next) && last.after.length() == 1))) {
      int spaces = last.spaces + next.spaces + (last.after.equals(" ") ? 1 : 0);
      fields.set(fields.size() - 1, new Field(last.name, spaces, next.after));
    } else {
      fields.add(next);
    }
  }

  private static boolean isTime(Field field) {
    return field.name.matches("(%.\\.)?time");
  }
}
