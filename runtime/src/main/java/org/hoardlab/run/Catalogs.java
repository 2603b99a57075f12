package org.hoardlab.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Changes;
import org.hoardlab.random.Seed;
import org.hoardlab.scenario.Freshness;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.WebSource;
import org.hoardlab.units.Bytes;
import org.hoardlab.web.Caching;
import org.hoardlab.web.Origin;
import org.hoardlab.web.Protocol;
import org.hoardlab.web.Urls;
import org.hoardlab.workload.web.LinkedWeb;
import org.hoardlab.workload.web.Served;
import org.hoardlab.workload.web.WebPage;

/**
 * Makes the {@link Catalog} of a web, with what the scenario says about fetching and keeping it.
 */
final class Catalogs {
  private final Scenario scenario;

  /** Interns origins, so that equal ones are quick to compare. */
  private final Map<Origin, Origin> origins = new HashMap<>();

  private Catalogs(Scenario scenario) {
    this.scenario = scenario;
  }

  static Catalog of(LinkedWeb web, Scenario scenario) {
    Catalogs catalogs = new Catalogs(scenario);
    List<List<Catalog.Part>> pages =
        new ArrayList<>(web.pages().stream().map(catalogs::parts).toList());
    boolean proxied = scenario.devices().stream().anyMatch(group -> group.proxy().isPresent());
    if (proxied) {
      // A real browser may ask for any file. So the files that belong to no page are put into one
      // extra page, which no user can view.
      pages.add(catalogs.parts(new WebPage("", Bytes.ZERO, web.otherObjects())));
    }
    Catalog.Items items =
        web.sharesObjects()
            ? Catalog.Items.SHARED_PARTS
            : proxied || scenario.freshness().isPresent()
                ? Catalog.Items.PARTS
                : Catalog.Items.WHOLE_PAGES;
    Optional<Changes> changes =
        scenario
            .freshness()
            .map(Freshness::changes)
            .filter(means -> !means.isEmpty())
            .map(
                means ->
                    new Changes(
                        new Seed(scenario.seed()).derive("changes"), means.get(0), means.get(1)));
    return new Catalog(pages, url -> web.page(url).map(WebPage::url).orElse(url), items, changes);
  }

  private List<Catalog.Part> parts(WebPage page) {
    // Unless a recording says otherwise, only documents expire: a changed object gets a new URL.
    Caching ageing =
        scenario
            .freshness()
            .map(it -> new Caching(true, it.maxAge().toNanos(), true))
            .orElse(Caching.FOR_EVER);
    List<Catalog.Part> parts = new ArrayList<>(1 + page.objects().size());
    parts.add(
        part(
            page.url(),
            page.document(),
            0,
            page.served(),
            Urls.isDynamic(page.url()) ? Caching.NEVER : ageing));
    for (WebPage.Embedded object : page.objects()) {
      parts.add(
          part(object.url(), object.size(), object.after() + 1, object.served(), Caching.FOR_EVER));
    }
    return parts;
  }

  private Catalog.Part part(String url, Bytes size, int after, Served served, Caching usual) {
    Protocol protocol = scenario.links().protocol().or(served::protocol).orElse(Protocol.HTTP);
    return new Catalog.Part(
        url,
        size.count(),
        after,
        origins.computeIfAbsent(new Origin(served.host(), protocol), origin -> origin),
        served.caching().orElse(scenario.web() instanceof WebSource.Har ? unsaid() : usual),
        served.request());
  }

  /**
   * The caching of a response that has neither a lifetime nor a validator. A browser cannot
   * revalidate it, and reuses it only within the scenario's max-age.
   */
  private Caching unsaid() {
    return new Caching(
        true, scenario.freshness().map(it -> it.maxAge().toNanos()).orElse(0L), false);
  }
}
