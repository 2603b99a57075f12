package org.hoardlab.workload.log;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.plugin.Choice;
import org.hoardlab.plugin.Setting;
import org.hoardlab.plugin.SettingType;
import org.hoardlab.plugin.Settings;

/**
 * A format that a {@link FormatString} describes: the user's own, or that of a well-known product.
 */
public abstract class FixedLayout implements LogFormat {
  private static final Pattern TARGET = Pattern.compile("/|\\w+://");

  abstract FormatString layout(Settings settings);

  /**
   * A product's lines are known by having an IP address in the client's place, and a path or a URL
   * in the request's.
   */
  @Override
  public Optional<LineParser> recognise(String line, Settings settings) throws UnreadableLine {
    Parser parser = new Parser(layout(settings));
    try {
      LoggedRequest request = parser.parse(line);
      return Addresses.in(request.user())
          .filter(address -> TARGET.matcher(request.url()).lookingAt())
          .map(address -> parser);
    } catch (UnreadableLine | IllegalArgumentException otherFormat) {
      return Optional.empty();
    }
  }

  private static final class Parser implements LineParser {
    private static final Pattern WORD = Pattern.compile("\\S++");

    private static final int LONGEST_PREFIX = 300;

    private final FormatString layout;
    private final Fields fields;

    Parser(FormatString layout) throws UnreadableLine {
      this.layout = layout;
      fields = layout.newFields();
    }

    @Override
    public LoggedRequest parse(String line) throws UnreadableLine {
      int start = fields.position(Column.USER) == 0 ? endOfPrefix(line) : 0;
      return fields.read(layout.split(line.substring(start).strip()));
    }

    /**
     * Syslog or a container may put words before the client's address. The last of them ends in a
     * colon, a bar or CRI's F.
     */
    private static int endOfPrefix(String line) {
      Matcher word = WORD.matcher(line).region(0, Math.min(line.length(), LONGEST_PREFIX));
      for (String before = "";
          word.find() && !word.group().startsWith("\"");
          before = word.group()) {
        if ((before.endsWith(":") || before.equals("|") || before.equals("F"))
            && Addresses.in(word.group()).isPresent()) {
          return word.start();
        }
      }
      return 0;
    }

    @Override
    public String userField() {
      return fields.userField();
    }
  }

  /** What {@code --log-format} stands for if it is given a format string. */
  public static final class Custom extends FixedLayout {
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
    FormatString layout(Settings settings) {
      return settings.get(STRING);
    }

    @Override
    public Optional<LineParser> recognise(String line, Settings settings) throws UnreadableLine {
      Parser parser = new Parser(layout(settings));
      parser.parse(line);
      return Optional.of(parser);
    }
  }

  /** AWS's application load balancer. */
  public static final class Alb extends FixedLayout {
    @Override
    FormatString layout(Settings settings) {
      return FormatString.parse(
          "$type $time $balancer $client $target $t1 $t2 $t3 $status $target_status $received $bytes \"$request\"");
    }
  }

  /** AWS's classic load balancer. */
  public static final class Elb extends FixedLayout {
    @Override
    FormatString layout(Settings settings) {
      return FormatString.parse(
          "$time $balancer $client $target $t1 $t2 $t3 $status $target_status $received $bytes \"$request\"");
    }
  }

  /** Amazon S3's server access log. */
  public static final class S3 extends FixedLayout {
    @Override
    FormatString layout(Settings settings) {
      return FormatString.parse(
          "$owner $bucket [$time] $client $requester $id $operation $key \"$request\" $status $error $bytes $whole $t1 $t2 \"$referrer\"");
    }
  }

  /** HAProxy's {@code httplog}. */
  public static final class Haproxy extends FixedLayout {
    @Override
    FormatString layout(Settings settings) {
      return FormatString.parse(
          "$client [$time] $frontend $backend $timers $status $bytes $rest \"$request\"");
    }
  }

  /** Envoy's default, whose only client is the forwarded one. */
  public static final class Envoy extends FixedLayout {
    @Override
    FormatString layout(Settings settings) {
      return FormatString.parse(
          "[$time] \"$request\" $status $flags $received $bytes $t1 $t2 \"$x_forwarded_for\"");
    }
  }

  /** Nginx Proxy Manager. */
  public static final class ProxyManager extends FixedLayout {
    @Override
    FormatString layout(Settings settings) {
      return FormatString.parse(
          "[$time] $cache $upstream $status - $method $scheme $site \"$uri\" [Client $client] [Length $bytes] $rest\"$agent\" \"$referrer\"");
    }
  }
}
