package org.hoardlab.report.figure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.hoardlab.input.Problem;
import org.hoardlab.plugin.PluginException;
import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.plugin.Plugins;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.MetricUnit;

/** The result figures on the class path, with names that are known not to clash. */
public final class ResultFigures {
  private static final Pattern PATH = Pattern.compile("[a-z][a-z0-9_]*(\\.[a-z][a-z0-9_]*)*");

  /** The fields and columns that stand beside the figures in summary.json and runs.csv. */
  private static final List<String> RESERVED =
      List.of(
          "name settings repeats complete valid ci95 variant minus trial repeat seed trial_seed power_model"
              .split(" "));

  private final Map<String, ResultFigure> byName = new LinkedHashMap<>();
  private final Map<Metric, String> owners = new LinkedHashMap<>();

  private ResultFigures(Plugins<ResultFigure> plugins) {
    RESERVED.forEach(
        name -> owners.put(new Metric(name, name, MetricUnit.COUNT), "hoardlab's result files"));
    for (String name : plugins.names()) {
      // No deadline, which would cost a timer for each of millions of measurements.
      ResultFigure figure = plugins.named(name, PluginGuard.WITHOUT_DEADLINE);
      byName.put(name, figure);
      figure.metrics().forEach(metric -> claim(metric, "the figure '" + name + "'"));
    }
  }

  /**
   * Loads them all.
   *
   * @throws PluginException if one cannot be loaded, or a name is malformed or taken
   */
  public static ResultFigures load() {
    return new ResultFigures(new Plugins<>(ResultFigure.class, "figure"));
  }

  /** In order of name, so that the order of the class path does not show in the results. */
  public List<ResultFigure> all() {
    return List.copyOf(byName.values());
  }

  /** The figures' metrics that are not among {@link Metric#STANDARD}. */
  public List<Metric> addedMetrics() {
    return all().stream()
        .flatMap(figure -> figure.metrics().stream())
        .filter(metric -> !Metric.STANDARD.contains(metric))
        .toList();
  }

  private void claim(Metric metric, String owner) {
    if (!PATH.matcher(metric.path()).matches()) {
      throw new PluginException(
          "%s names a value %s; use lower-case letters, digits and _, with dots between levels"
              .formatted(owner, Problem.quote(metric.path())),
          null);
    }
    owners.forEach(
        (other, otherOwner) -> {
          if (clash(metric, other)) {
            throw new PluginException(
                "'%s' of %s clashes with '%s' of %s; rename one"
                    .formatted(metric.path(), owner, other.path(), otherOwner),
                null);
          }
        });
    owners.put(metric, owner);
  }

  /**
   * Whether two metrics would share a column, or one path would be both a number and an object in
   * JSON.
   */
  private static boolean clash(Metric one, Metric other) {
    return one.column().equals(other.column())
        || one.path().startsWith(other.path() + ".")
        || other.path().startsWith(one.path() + ".");
  }
}
