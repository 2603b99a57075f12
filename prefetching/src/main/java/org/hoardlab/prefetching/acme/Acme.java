package org.hoardlab.prefetching.acme;

import java.util.List;
import java.util.Optional;
import org.hoardlab.plugin.SettingType;
import org.hoardlab.prefetching.History;
import org.hoardlab.prefetching.Predictor;
import org.hoardlab.prefetching.PrefetchMethod;
import org.hoardlab.prefetching.PrefetchModel;
import org.hoardlab.prefetching.PrefetchSettings;
import org.hoardlab.prefetching.PushDirector;
import org.hoardlab.prefetching.Setting;
import org.hoardlab.random.Seed;

/** Pushes what one user fetches to those who have tended to follow that user. */
public final class Acme implements PrefetchMethod {
  public static final Setting<Double> ALPHA =
      new Setting<>(
          "alpha", "10%", "the share of all pairs of users between which to push", Setting.SHARE);
  public static final Setting<Boolean> LEARN =
      new Setting<>("learn", "true", "go on learning after the history", SettingType.FLAG);

  @Override
  public String name() {
    return "acme";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(ALPHA, LEARN);
  }

  @Override
  public PrefetchModel train(History history, PrefetchSettings settings) {
    return new PrefetchModel() {
      @Override
      public Predictor predictorFor(String user, Seed seed) {
        return (visit, html) -> List.of();
      }

      @Override
      public Optional<PushDirector> directorFor(List<String> users) {
        UserIndex userIndex = new UserIndex(users);
        Correlations learned =
            new Correlations(userIndex.size(), userIndex.accesses(history.trails()));
        AcmeDirector director = new AcmeDirector(learned, settings.get(ALPHA), settings.get(LEARN));
        return Optional.of(
            new PushDirector() {
              @Override
              public List<String> fetched(String user, String url) {
                return director.fetched(userIndex.number(user), url).stream()
                    .mapToObj(userIndex::name)
                    .toList();
              }

              @Override
              public void used(String user, String url) {
                director.used(userIndex.number(user), url);
              }
            });
      }
    };
  }
}
