package org.hoardlab.scenario.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hoardlab.input.BadInputException;
import org.hoardlab.scenario.language.YamlNode.Mapping;
import org.hoardlab.scenario.language.YamlNode.Origin;
import org.hoardlab.scenario.language.YamlNode.Scalar;
import org.hoardlab.scenario.language.YamlNode.Sequence;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Turns YAML into nodes. It works on the parser's events, so that limits hold while it reads. */
final class YamlReader {
  private record Anchored(YamlNode node, int values, int height) {}

  private final String text;
  private final Origin start;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int values;
  private int aliases;
  private int deepest;

  private YamlReader(String text, Origin start) {
    this.text = text;
    this.start = start;
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(text.length() + 1)
            .build();
    events = new Parse(settings).parseString(text).iterator();
  }

  /**
   * Reads the text. Nodes get line numbers unless {@code start} has none, as for an option. An
   * empty text is a null scalar.
   */
  static YamlNode read(String text, Origin start) {
    YamlReader reader = new YamlReader(text, start);
    try {
      return reader.document();
    } catch (MarkedYamlEngineException e) {
      throw reader.broken(e);
    } catch (ReaderException e) {
      long line = text.codePoints().limit(e.getPosition()).filter(c -> c == '\n').count();
      throw refusal(
          reader.onLine((int) line),
          "not valid YAML: it holds the control character U+%04X".formatted(e.getCodePoint()));
    } catch (YamlEngineException | NumberFormatException e) {
      throw refusal(start, "not valid YAML: " + e.getMessage());
    }
  }

  private YamlNode document() {
    YamlNode document = new Scalar("", Scalar.Style.PLAIN, start);
    while (events.hasNext()) {
      Event event = events.next();
      if (!(event instanceof NodeEvent)
          || (event instanceof ScalarEvent scalar
              && scalar.isPlain()
              && scalar.getValue().isEmpty())) {
        continue;
      }
      if (values > 0) {
        throw refusal(originOf(event), "a second YAML document begins; a file holds one scenario");
      }
      document = node(event, originOf(event), 0);
    }
    return document;
  }

  private YamlNode node(Event event, Origin origin, int depth) {
    if (event instanceof AliasEvent alias) {
      return aliased(alias.getAlias().getValue(), origin, depth);
    }
    int valuesBefore = values;
    int deepestBefore = deepest;
    deepest = depth;
    count(1, depth, origin);
    YamlNode node;
    if (event instanceof ScalarEvent scalar) {
      node =
          new Scalar(
              scalar.getValue(),
              scalar.isPlain() ? Scalar.Style.PLAIN : Scalar.Style.QUOTED,
              origin);
    } else if (event.getEventId() == Event.ID.SequenceStart) {
      node = sequence(origin, depth);
    } else {
      node = mapping(origin, depth);
    }
    Anchored anchored = new Anchored(node, values - valuesBefore, deepest - depth);
    ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
    deepest = Math.max(deepest, deepestBefore);
    return node;
  }

  private YamlNode aliased(String name, Origin origin, int depth) {
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      throw refusal(
          origin, "the alias *" + name + " has no complete anchor &" + name + " above it");
    }
    if (++aliases > Limits.ALIASES) {
      throw refusal(origin, Limits.exceeded(Limits.ALIASES, "YAML aliases"));
    }
    count(anchored.values(), depth + anchored.height(), origin);
    return anchored.node();
  }

  private YamlNode sequence(Origin origin, int depth) {
    List<YamlNode> items = new ArrayList<>();
    for (Event e = events.next(); e.getEventId() != Event.ID.SequenceEnd; e = events.next()) {
      items.add(node(e, originOf(e), depth + 1));
    }
    return new Sequence(items, origin);
  }

  private YamlNode mapping(Origin origin, int depth) {
    Map<String, YamlNode> entries = new LinkedHashMap<>();
    Map<String, Integer> lines = new HashMap<>();
    for (Event e = events.next(); e.getEventId() != Event.ID.MappingEnd; e = events.next()) {
      Origin at = originOf(e);
      if (!(node(e, at, depth + 1) instanceof Scalar key)) {
        throw refusal(at, "a key must be a word, not a list or a mapping");
      }
      Integer first = lines.put(key.text(), at.line());
      if (first != null) {
        throw refusal(
            at,
            "'%s' is given twice%s; keep one"
                .formatted(key.text(), first > 0 ? ", first on line " + first : ""));
      }
      YamlNode value = node(events.next(), at, depth + 1);
      if (key.text().equals("<<")
          && key.style() == Scalar.Style.PLAIN
          && value instanceof Mapping shared) {
        shared.entries().forEach(entries::putIfAbsent);
      } else {
        entries.put(key.text(), value);
      }
    }
    return new Mapping(entries, origin);
  }

  private void count(int added, int depth, Origin origin) {
    values += added;
    deepest = Math.max(deepest, depth);
    if (depth > Limits.DEPTH) {
      throw refusal(origin, Limits.exceeded(Limits.DEPTH, "levels of nesting"));
    }
    if (values > Limits.VALUES) {
      throw refusal(origin, Limits.exceeded(Limits.VALUES, "keys and values, aliases expanded"));
    }
  }

  private BadInputException broken(MarkedYamlEngineException e) {
    int line = e.getProblemMark().map(Mark::getLine).orElse(0);
    int begun = e.getContextMark().map(Mark::getLine).orElse(line);
    String context = Objects.requireNonNullElse(e.getContext(), "");
    String advice = "check the indentation, and put quotes around text that holds ': ' or ' #'";
    if (text.lines().skip(line).limit(1).anyMatch(it -> it.matches(" *\t.*"))) {
      advice = "indent with spaces, not tabs";
    } else if (text.contains(":\u00a0")) {
      advice = "replace the no-break space after the colon with a plain one";
      line =
          (int) text.substring(0, text.indexOf(":\u00a0")).chars().filter(c -> c == '\n').count();
    } else if (context.contains("flow") || context.contains("quoted")) {
      advice = "close the bracket or quote, and put commas between items";
      line = begun;
    } else if (context.contains("simple key")) {
      advice = "write 'key: value', with a space after the colon";
      line = begun;
    }
    return refusal(onLine(line), "not valid YAML: " + e.getProblem() + "; " + advice);
  }

  private Origin originOf(Event event) {
    return onLine(event.getStartMark().map(Mark::getLine).orElse(0));
  }

  private Origin onLine(int fromZero) {
    return start.line() == 0 ? start : new Origin(start.source(), fromZero + 1, start.folder());
  }

  private static BadInputException refusal(Origin origin, String cause) {
    return new BadInputException(List.of(origin.problem(cause)));
  }
}
