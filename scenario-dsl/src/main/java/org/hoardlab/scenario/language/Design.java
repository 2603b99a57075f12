package org.hoardlab.scenario.language;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hoardlab.input.Problem;
import org.hoardlab.scenario.language.YamlNode.Mapping;

/**
 * A scenario file taken apart into what all trials share and what varies between them.
 *
 * @param variants each one's overrides, by name
 * @param pinned the options, which hold in every trial
 */
record Design(
    Mapping base, Map<String, Mapping> variants, List<SweepAxis> axes, List<Assignment> pinned) {
  static final String DEFAULT_VARIANT = "default";

  private static final Pattern WITHIN_LINK =
      Pattern.compile("(links\\.(wlan|cellular)|devices\\..+?\\.cellular)\\.");

  private static final List<String> OF_THE_WHOLE =
      List.of("format", "name", "repeat", "variants", "sweep");

  /** Whatever is faulty is left out and added to {@code problems}, so that the rest gets read. */
  static Design of(Mapping file, List<Assignment> options, Problems problems) {
    YamlNode document = file;
    List<Assignment> pinned = new ArrayList<>();
    for (Assignment option : options) {
      if (isOfTheWhole(option.key())) {
        YamlNode before = document;
        document = problems.attempt(() -> setOnTheWhole(before, option)).orElse(before);
      } else {
        pinned.add(option);
      }
    }
    Place root = Place.root(document);
    Map<String, Mapping> variants = new LinkedHashMap<>();
    forEachEntry(root, "variants", problems, (name, it) -> variants.put(name, variant(name, it)));
    if (variants.isEmpty()) {
      variants.put(DEFAULT_VARIANT, Mapping.empty(file.origin()));
    }
    List<SweepAxis> axes = new ArrayList<>();
    forEachEntry(root, "sweep", problems, (key, it) -> axes.add(axis(key, it, axes)));
    axes.removeIf(axis -> pinned.stream().anyMatch(it -> Assignment.within(axis.key(), it.key())));
    Design design =
        new Design(
            ((Mapping) document).without(List.of("variants", "sweep")), variants, axes, pinned);
    design.checkSize(root);
    return design;
  }

  /** The plain scenario of one variant at one point of the sweep. */
  YamlNode document(String variant, Map<String, String> point, Problems problems) {
    problems.run(() -> checkNewGroups(requireNonNull(variants.get(variant))));
    YamlNode own = ownDocument(variant, problems);
    List<Assignment> assignments = new ArrayList<>();
    axes.forEach(axis -> assignments.add(new Assignment(axis.key(), axis.valueAt(point))));
    assignments.addAll(pinned);
    assignments.removeIf(it -> isWithinLinkThatIsOff(it.key(), own) && isOnInSomeVariant(it.key()));
    YamlNode document = assign(own, assignments, problems);
    return Preset.apply(document, ScenarioKeys.SCENARIO.shape());
  }

  /**
   * Warns of each option that overrides what the variant says itself, and so may undo the
   * comparison.
   */
  List<Problem> overridden(String variant) {
    Shape shape = ScenarioKeys.SCENARIO.shape();
    List<Problem> warnings = new ArrayList<>();
    YamlNode own = ownDocument(variant, new Problems());
    for (Assignment option : variants.size() > 1 ? pinned : List.<Assignment>of()) {
      Optional<YamlNode> said = Overlay.find(own, option.key(), shape);
      boolean variantsOwn =
          said.isPresent() && !Overlay.same(said, Overlay.find(base, option.key(), shape));
      if (variantsOwn && !Overlay.same(said, Optional.of(option.value()))) {
        String remedy =
            isWithinLinkThatIsOff(option.key() + ".profile", own)
                ? "set " + option.key() + ".profile, which leaves a link that is off alone"
                : "set variants.NAME." + option.key() + " for the variants that are meant";
        warnings.add(
            option
                .value()
                .origin()
                .problem(
                    "overrides what the variant '%s' says itself; %s".formatted(variant, remedy)));
      }
    }
    return warnings;
  }

  /** The variant's scenario before the sweep and the options. */
  private YamlNode ownDocument(String variant, Problems problems) {
    Mapping overrides = requireNonNull(variants.get(variant));
    List<Assignment> dotted =
        overrides.entries().entrySet().stream()
            .filter(entry -> entry.getKey().contains("."))
            // Shorter paths first, so that "a.b.c" is set after "a.b" whatever their order in the
            // file.
            .sorted(
                Comparator.comparingLong(
                    entry -> entry.getKey().chars().filter(it -> it == '.' || it == '[').count()))
            .map(entry -> new Assignment(entry.getKey(), entry.getValue()))
            .toList();
    YamlNode merged =
        Overlay.merge(
            base,
            overrides.without(dotted.stream().map(Assignment::key).toList()),
            ScenarioKeys.SCENARIO.shape());
    return assign(merged, dotted, problems);
  }

  private static YamlNode assign(YamlNode start, List<Assignment> assignments, Problems problems) {
    YamlNode document = start;
    for (Assignment it : assignments) {
      YamlNode before = document;
      document =
          problems
              .attempt(
                  () -> Overlay.set(before, it.key(), it.value(), ScenarioKeys.SCENARIO.shape()))
              .orElse(before);
    }
    return document;
  }

  private static boolean isWithinLinkThatIsOff(String key, YamlNode document) {
    Matcher link = WITHIN_LINK.matcher(key);
    return link.lookingAt()
        && document.follow(link.group(1)).orElse(null) instanceof YamlNode.Scalar it
        && it.text().equalsIgnoreCase("none");
  }

  /** A setting that would reach no variant at all is an error, as without variants. */
  private boolean isOnInSomeVariant(String key) {
    return variants.keySet().stream()
        .anyMatch(name -> !isWithinLinkThatIsOff(key, ownDocument(name, new Problems())));
  }

  /**
   * A group that only a variant has, and that is given nothing to do, is most likely a misspelt
   * one.
   */
  private void checkNewGroups(Mapping overrides) {
    Place variant = Place.root(overrides);
    Set<String> known = Place.root(base).names("devices");
    for (String name : variant.names("devices")) {
      variant
          .at("devices", name)
          .require(
              known.isEmpty()
                  || known.contains(name)
                  || Stream.of("start", "script", "move", "proxy", "run")
                      .anyMatch(key -> variant.find("devices", name, key).isPresent()),
              "is new in this variant, but has no start, script or move; add one, or check the group's name");
    }
  }

  private static YamlNode setOnTheWhole(YamlNode document, Assignment option) {
    if (!option.key().startsWith("sweep.")) {
      return Overlay.set(document, option.key(), option.value(), ScenarioKeys.SCENARIO.shape());
    }
    Mapping sweep =
        document.get("sweep").orElse(null) instanceof Mapping given
            ? given
            : Mapping.empty(option.value().origin());
    return ((Mapping) document)
        .with("sweep", sweep.with(option.key().substring("sweep.".length()), option.value()));
  }

  private static void forEachEntry(
      Place root, String key, Problems problems, BiConsumer<String, Place> action) {
    if (root.find(key).isPresent()) {
      Place place = root.at(key);
      problems
          .attempt(() -> place.mapping("a mapping").entries().keySet())
          .orElse(Set.of())
          .forEach(name -> problems.run(() -> action.accept(name, place.at(name))));
    }
  }

  private static Mapping variant(String name, Place place) {
    place.blame(() -> Scalars.name(name));
    Mapping overrides = place.mapping("the keys to override, as in {delivery: push}");
    overrides.entries().keySet().forEach(key -> checkMayVary(key, place.at(key)));
    return overrides;
  }

  private static SweepAxis axis(String key, Place place, List<SweepAxis> earlier) {
    checkMayVary(key, place);
    for (SweepAxis other : earlier) {
      place.require(
          !Assignment.within(key, other.key()) && !Assignment.within(other.key(), key),
          "overlaps the swept key " + other.key() + "; sweep only one of them");
    }
    return SweepAxis.read(key, place);
  }

  private static void checkMayVary(String key, Place place) {
    place.require(!isOfTheWhole(key), "holds for the whole experiment; move it to the top level");
  }

  private static boolean isOfTheWhole(String key) {
    return OF_THE_WHOLE.stream().anyMatch(whole -> Assignment.within(key, whole));
  }

  private void checkSize(Place root) {
    double points = axes.stream().mapToDouble(it -> it.values().size()).reduce(1, (a, b) -> a * b);
    double combinations = points * variants.size();
    Place culprit = root.at(axes.isEmpty() ? "variants" : "sweep");
    culprit.require(
        combinations <= Limits.COMBINATIONS,
        Limits.exceeded(Limits.COMBINATIONS, "combinations of variants and swept values"));
    double values = combinations * base.all().count();
    for (Mapping variant : variants.values()) {
      values += points * variant.all().count();
    }
    for (SweepAxis axis : axes) {
      long swept = axis.values().values().stream().flatMap(YamlNode::all).count();
      values += combinations / axis.values().size() * swept;
    }
    culprit.require(
        values <= Limits.VALUES_IN_ALL_COMBINATIONS,
        Limits.exceeded(Limits.VALUES_IN_ALL_COMBINATIONS, "values in all combinations together"));
    int repeats = root.peek(ScenarioKeys.REPEAT, "repeat").orElse(1);
    root.at("repeat")
        .require(combinations * repeats <= Limits.TRIALS, Limits.exceeded(Limits.TRIALS, "trials"));
  }
}
