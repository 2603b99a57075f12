package org.hoardlab.scenario.language;

import java.util.List;
import org.hoardlab.input.BadInputException;

/**
 * Fills in the keys that {@code preset: today} stands for, wherever the scenario leaves them out.
 */
final class Preset {
  static final Type<String> NAME = Scalars.words("preset", List.of("today", "none"));

  private final Shape shape;
  private final YamlNode.Origin origin;
  private YamlNode document;

  private Preset(YamlNode document, Shape shape) {
    this.document = document;
    this.shape = shape;
    origin = document.get("preset").orElseThrow().origin();
  }

  static YamlNode apply(YamlNode document, Shape shape) {
    return Place.root(document).peek(NAME, "preset").filter("today"::equals).isPresent()
        ? new Preset(document, shape).today()
        : document;
  }

  private YamlNode today() {
    fill("links.wlan.profile", "wifi-ac");
    if (LinkKeys.profileName(document, "links", "wlan").orElse("").startsWith("wifi-")) {
      fill("links.wlan.scan.back-off", "{}");
    }
    fill("links.cellular.profile", "5g");
    // A recording has its own protocols.
    if (document.get(List.of("web", "har")).isEmpty()) {
      fill("links.protocol", "h2");
    }
    fill("links.dns", "true");
    fill(
        "energy.model",
        powerModel(LinkKeys.profileName(document, "links", "cellular").orElse("5g")));
    for (String group : Place.root(document).names("devices")) {
      fill("devices." + group + ".cache", "100MB");
      fill("devices." + group + ".browser-cache", "250MB");
    }
    return document;
  }

  /** The latest power model that goes with a cellular profile. */
  static String powerModel(String profile) {
    if (profile.startsWith("5g") || profile.equals("none")) {
      return "5g";
    }
    return profile.startsWith("lte") ? "lte-2021" : "umts-rrc";
  }

  private void fill(String key, String yaml) {
    try {
      document = Overlay.setIfAbsent(document, key, YamlReader.read(yaml, origin), shape);
    } catch (BadInputException switchedOffOrFaulty) {
      // A link that is none has no keys, and a fault is reported when the scenario is read.
    }
  }
}
