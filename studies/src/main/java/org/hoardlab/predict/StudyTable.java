package org.hoardlab.predict;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.hoardlab.prefetching.acme.AcmeScore;
import org.hoardlab.prefetching.evaluation.Measure;
import org.hoardlab.prefetching.evaluation.Score;
import org.hoardlab.prefetching.evaluation.Significance;

/** The tables that a study's results are printed in. */
public enum StudyTable {
  DATA("The recording"),
  SETTINGS("Settings"),
  RESULTS("Results"),
  SHARES("By the share of each page's links that is fetched"),
  ALPHAS("ACME by selectiveness"),
  ANOVA("Analysis of variance, predictor by user"),
  PAIRS("t-tests on each user's figures");

  private static final List<Measure> BY_SHARE =
      List.of(
          Measure.PRECISION, Measure.USEFULNESS, Measure.LATENCY_REDUCTION, Measure.TRAFFIC_RATIO);

  final String title;

  StudyTable(String title) {
    this.title = title;
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Each row gives texts and numbers by column, in order. */
  List<Map<String, Object>> rows(StudyResults results) {
    Stream<Row> rows =
        switch (this) {
          case DATA -> Stream.of(data(results));
          case SETTINGS ->
              results.methods().stream()
                  .map(one -> Row.of(one.method().name()).and("settings", one.describe()));
          case RESULTS ->
              Stream.concat(
                  results.scores().stream().map(StudyTable::score),
                  results.acme().stream().map(StudyTable::acme));
          case SHARES -> results.scores().stream().flatMap(StudyTable::shares);
          case ALPHAS ->
              results.acme().stream()
                  .flatMap(acme -> acme.curve().stream())
                  .map(outcome -> outcome(new Row(), outcome));
          case ANOVA -> results.anovas().stream().map(StudyTable::anova);
          case PAIRS -> results.pairs().stream().map(StudyTable::pair);
        };
    return rows.map(row -> row.cells).toList();
  }

  private static Row data(StudyResults results) {
    StudyResults.DataSize data = results.data();
    Row row = new Row().and("requests", data.requests()).and("users", data.users());
    if (!results.scores().isEmpty()) {
      row.and("sessions", data.sessions())
          .and("longest_session", data.longestSession())
          .and("training_sessions", data.training())
          .and("test_sessions", data.test());
    }
    results
        .acme()
        .ifPresent(
            acme ->
                row.and("acme_training_requests", acme.trainingRequests())
                    .and("acme_test_requests", acme.testRequests()));
    return row;
  }

  private static Row score(Score score) {
    Row row =
        Row.of(score.predictor()).and("kept_for", score.lifetime().name().toLowerCase(Locale.ROOT));
    score.measures().forEach((measure, value) -> row.and(measure.key(), value));
    score.facts().forEach(row::and);
    return row;
  }

  private static Stream<Row> shares(Score score) {
    return score.byShare().entrySet().stream()
        .map(
            at -> {
              Row row = Row.of(score.predictor()).and("share", at.getKey());
              BY_SHARE.forEach(one -> row.and(one.key(), requireNonNull(at.getValue().get(one))));
              return row;
            });
  }

  private static Row acme(AcmeScore acme) {
    Row row =
        outcome(Row.of("acme"), acme.own())
            .and("client_hit_ratio", acme.clientHitRatio())
            .and("edge_hit_ratio", acme.edgeHitRatio());
    acme.reaching()
        .forEach(
            (goal, outcome) -> {
              String suffix = "_at_e" + Math.round(goal * 100);
              row.and("alpha" + suffix, outcome.alpha())
                  .and("group_size" + suffix, outcome.groupSize())
                  .and("relative_group_size" + suffix, outcome.relativeGroupSize());
            });
    return row;
  }

  private static Row outcome(Row row, AcmeScore.Outcome outcome) {
    return row.and("alpha", outcome.alpha())
        .and("director_hit_ratio", outcome.hitRatio())
        .and("effectiveness", outcome.effectiveness())
        .and("group_size", outcome.groupSize())
        .and("relative_group_size", outcome.relativeGroupSize());
  }

  private static Row anova(Significance.Anova anova) {
    return new Row()
        .and("measure", anova.measure().key())
        .and("users", anova.users())
        .and("df", anova.df())
        .and("error_df", anova.errorDf())
        .and("f", anova.f())
        .and("p", anova.p());
  }

  private static Row pair(Significance.Pair pair) {
    return new Row()
        .and("measure", pair.measure().key())
        .and("first", pair.first())
        .and("second", pair.second())
        .and("users", pair.users())
        .and("difference", pair.difference())
        .and("margin_95", pair.margin())
        .and("t", pair.t())
        .and("p", pair.p())
        .and("p_holm", pair.holmP())
        .and("p_two_sample", pair.twoSampleP());
  }

  private static final class Row {
    private final Map<String, Object> cells = new LinkedHashMap<>();

    static Row of(String predictor) {
      return new Row().and("predictor", predictor);
    }

    Row and(String column, Object value) {
      cells.put(column, value);
      return this;
    }
  }
}
