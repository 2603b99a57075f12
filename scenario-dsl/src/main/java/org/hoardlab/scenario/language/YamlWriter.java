package org.hoardlab.scenario.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.events.DocumentEndEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ImplicitTuple;
import org.snakeyaml.engine.v2.events.MappingEndEvent;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.events.StreamEndEvent;
import org.snakeyaml.engine.v2.events.StreamStartEvent;

/** Turns nodes into YAML. */
final class YamlWriter {
  private static final int MOST_VALUES_ON_A_LINE = 6;

  private final List<Event> events = new ArrayList<>();

  private YamlWriter() {}

  static String document(YamlNode node) {
    return write(node, false);
  }

  /** On one line. Equal texts mean equal nodes, wherever they were written. */
  static String line(YamlNode node) {
    return node instanceof YamlNode.Scalar scalar ? scalar.text() : write(node, true).strip();
  }

  private static String write(YamlNode node, boolean flow) {
    YamlWriter writer = new YamlWriter();
    writer.events.add(new StreamStartEvent());
    writer.events.add(new DocumentStartEvent(false, Optional.empty(), Map.of()));
    writer.add(node, flow);
    writer.events.add(new DocumentEndEvent(false));
    writer.events.add(new StreamEndEvent());
    DumpSettings settings =
        DumpSettings.builder()
            .setSplitLines(false)
            .setIndicatorIndent(2)
            .setIndentWithIndicator(true)
            .build();
    return new Present(settings).emitToString(writer.events.iterator());
  }

  private void add(YamlNode node, boolean flow) {
    FlowStyle style = flow ? FlowStyle.FLOW : FlowStyle.BLOCK;
    if (node instanceof YamlNode.Scalar scalar) {
      scalar(scalar.text(), scalar.style() == YamlNode.Scalar.Style.QUOTED);
    } else if (node instanceof YamlNode.Sequence list) {
      events.add(new SequenceStartEvent(Optional.empty(), Optional.empty(), true, style));
      list.items().forEach(item -> add(item, flow || isRow(item)));
      events.add(new SequenceEndEvent());
    } else if (node instanceof YamlNode.Mapping mapping) {
      events.add(new MappingStartEvent(Optional.empty(), Optional.empty(), true, style));
      mapping
          .entries()
          .forEach(
              (key, value) -> {
                scalar(key, key.equals("<<"));
                add(value, flow || isRow(value) || isShort(value));
              });
      events.add(new MappingEndEvent());
    }
  }

  private static boolean isRow(YamlNode node) {
    return node instanceof YamlNode.Sequence list
        && list.items().stream().allMatch(YamlNode.Scalar.class::isInstance);
  }

  private static boolean isShort(YamlNode node) {
    return node.all().limit(MOST_VALUES_ON_A_LINE + 1).count() <= MOST_VALUES_ON_A_LINE;
  }

  private void scalar(String text, boolean quoted) {
    events.add(
        new ScalarEvent(
            Optional.empty(),
            Optional.empty(),
            new ImplicitTuple(true, true),
            text,
            quoted ? ScalarStyle.DOUBLE_QUOTED : ScalarStyle.PLAIN));
  }
}
