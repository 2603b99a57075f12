package org.hoardlab.workload.log;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hoardlab.plugin.Choice;
import org.hoardlab.plugin.Setting;
import org.hoardlab.plugin.SettingType;
import org.hoardlab.plugin.Settings;

/** The default layout of a well-known product. */
public abstract class FixedLayout implements LogFormat {
  private static final Pattern TARGET = Pattern.compile("/|\\w+://");

  private final Supplier<LineParser> parsers;

  private FixedLayout(Supplier<LineParser> parsers) {
    this.parsers = parsers;
  }

  private FixedLayout(String format) {
    this(() -> new FormatParser(FormatString.parse(format)));
  }

  /**
   * A line matches the product's layout if it has an IP address as its client, and a path or a URL
   * as its request.
   */
  @Override
  public Optional<LineParser> recognise(String line, Settings settings) {
    LineParser parser = parsers.get();
    try {
      LoggedRequest request = parser.parse(line);
      return Addresses.in(request.user())
          .filter(address -> TARGET.matcher(request.url()).lookingAt())
          .map(address -> parser);
    } catch (UnreadableLine | IllegalArgumentException otherFormat) {
      return Optional.empty();
    }
  }

  /** What {@code --log-format} stands for if it is given a format string. */
  public static final class Custom implements LogFormat {
    private static final Setting<FormatString> STRING =
        Setting.required(
            "string",
            SettingType.of("text", FormatString::parse),
            "As Apache's `LogFormat` or nginx's `log_format` gives it.");

    /**
     * The choice of that format string.
     *
     * @throws IllegalArgumentException with a message for the user
     */
    public static Choice of(String text) {
      return new Choice("custom", new Settings(Map.of(STRING.key(), FormatString.parse(text))));
    }

    @Override
    public List<Setting<?>> settings() {
      return List.of(STRING);
    }

    @Override
    public Optional<LineParser> recognise(String line, Settings settings) throws UnreadableLine {
      LineParser parser = new FormatParser(settings.get(STRING));
      parser.parse(line);
      return Optional.of(parser);
    }
  }

  /** AWS's application load balancer. */
  public static final class Alb extends FixedLayout {
    public Alb() {
      super(
          "$type $time $balancer $client $target $t1 $t2 $t3 $status $target_status $received $bytes \"$request\"");
    }
  }

  /** AWS's classic load balancer. */
  public static final class Elb extends FixedLayout {
    public Elb() {
      super(
          "$time $balancer $client $target $t1 $t2 $t3 $status $target_status $received $bytes \"$request\"");
    }
  }

  /** Amazon S3's server access log. */
  public static final class S3 extends FixedLayout {
    public S3() {
      super(
          "$owner $bucket [$time] $client $requester $id $operation $key \"$request\" $status $error $bytes $whole $t1 $t2 \"$referrer\"");
    }
  }

  /** HAProxy's {@code httplog}. */
  public static final class Haproxy extends FixedLayout {
    public Haproxy() {
      super("$client [$time] $frontend $backend $timers $status $bytes $rest \"$request\"");
    }
  }

  /**
   * Envoy's default format, and its variants with extra words after the flags and the peer's
   * address near the end.
   */
  public static final class Envoy extends FixedLayout {
    private static final List<String> NAMES =
        List.of("time", "request", "status", "bytes", "x_forwarded_for", "remote_address");
    private static final Pattern LINE =
        Pattern.compile(
            "\\[([^]\\[]{1,40}+)] \"((?:[^\"]|\"(?! ))*+)\" (\\d++) [-A-Z,]++(?: .{1,500}?)?? \\d++ (\\d++) \\S++ \\S++ \"([^\"]*+)\"(?:.{0,4000} (?=([^\" ]+:\\d++)(?: [^\" ]++){2}$))?");

    public Envoy() {
      super(Parser::new);
    }

    private static final class Parser extends FieldParser {
      @Override
      NamedCells split(String line) throws UnreadableLine {
        Matcher cells = LINE.matcher(line);
        if (!cells.find()) {
          throw new UnreadableLine(line, "in Envoy's format");
        }
        Stream<String> all = Stream.of(1, 2, 3, 4, 5, 6).map(cells::group);
        return new NamedCells(NAMES, all.map(cell -> Objects.toString(cell, "")).toList());
      }
    }
  }

  /** Nginx Proxy Manager. */
  public static final class ProxyManager extends FixedLayout {
    public ProxyManager() {
      super(
          "[$time] $cache $upstream $status - $method $scheme $site \"$uri\" [Client $client] [Length $bytes] $rest\"$agent\" \"$referrer\"");
    }
  }
}
