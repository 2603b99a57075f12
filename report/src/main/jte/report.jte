<%-- Line breaks and indentation in these templates do not reach the page; see CompactHtmlOutput. --%>
@import java.util.List
@import org.hoardlab.report.html.PageAssets
@import org.hoardlab.report.html.Replays
@import org.hoardlab.report.html.ReportPage
@import org.hoardlab.report.html.SweepCharts
@param ReportPage page
!{var summary = page.summary();}
!{var run = summary.run();}
@template.parts.page(title = page.title(), assets = PageAssets.ofReport(), body = @`
  @template.sections.header(page)
  @if(!summary.results().isEmpty())
    !{var points = summary.points();}
    @template.sections.answer(points, page.contender())

    !{var slices = SweepCharts.slices(summary);}
    @if(slices.total() > 0)
      <section>
        <h2>${page.runs().areSeveral() ? "The runs side by side" : "Across the sweep"}</h2>
        @template.parts.chooser(label = "Curves", choices = slices, content = i -> @`
          @template.parts.charts(SweepCharts.charts(slices.offered().get(i), summary))
        `)
      </section>
    @endif

    !{var begun = page.points();}
    <section>
      <h2>${points.size() > 1 ? "One point in detail" : "In detail"}</h2>
      @template.parts.chooser(label = "Point", choices = begun, content = i -> @`
        @template.sections.point(page, begun.offered().get(i))
      `)
    </section>

    @template.sections.replay(new Replays(page.runs()))

    <section>
      <h2>Figures</h2>
      @template.tables.main(run, points.stream().flatMap(List::stream).toList(), page.contender())
      <p class="soft">
        The hit ratio counts views from the hoard; the local ratio also those from the browser cache or a prefetch.
        ${" "}Data and energy are sums over the devices. A figure that is zero in every row is left out. With repeats: means ± their 95% confidence intervals.
      </p>
    </section>
  @endif
  @template.sections.settings(page.runs())
`)
