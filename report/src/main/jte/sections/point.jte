@import java.util.List
@import org.hoardlab.report.html.FigureTables
@import org.hoardlab.report.html.Palette
@import org.hoardlab.report.html.PointCharts
@import org.hoardlab.report.html.ReportPage
@import org.hoardlab.report.model.VariantOutcome
@param ReportPage page
@param List<VariantOutcome> point
!{var run = page.summary().run();}
!{var begun = point.stream().filter(outcome -> !outcome.trials().isEmpty()).toList();}
<div>
  @template.parts.charts(PointCharts.of(begun, new Palette(page.summary().variants())))
  @if(begun.size() > PointCharts.MAX_VARIANTS)
    <p class="soft">The charts show the first ${PointCharts.MAX_VARIANTS} variants.</p>
  @endif
  @if(begun.size() > 1)
    @template.tables.differences(run, begun, page.contender())
  @endif
  @template.tables.everyFigure(run, FigureTables.fitting(point))
</div>
