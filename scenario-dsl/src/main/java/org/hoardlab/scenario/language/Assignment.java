package org.hoardlab.scenario.language;

import java.nio.file.Path;
import org.hoardlab.input.BadInputException;

/** One {@code --set key=value}. */
record Assignment(String key, YamlNode value) {
  static Assignment parse(String text) {
    String option = "--set " + text;
    int equals = text.indexOf('=');
    if (equals < 1) {
      throw new BadInputException(option, "write key=value, as in devices.tourists.count=4");
    }
    return of(option, text.substring(0, equals).strip(), text.substring(equals + 1));
  }

  static Assignment of(String option, String key, String yaml) {
    return new Assignment(key, YamlReader.read(yaml, new YamlNode.Origin(option, 0, Path.of(""))));
  }

  /** Whether one dotted key is the other or lies within it. */
  static boolean within(String key, String outer) {
    return key.equals(outer) || key.startsWith(outer + ".");
  }
}
