@import java.util.List
@import org.hoardlab.report.html.CaptionedChart
@param List<CaptionedChart> charts
<div class="figures">
  @for(var each : charts)
    <figure>
      $unsafe{each.chart().draw().element().toString()}
      @template.parts.saveButton()
      @if(!each.caption().isEmpty())
        <figcaption>${each.caption()}</figcaption>
      @endif
    </figure>
  @endfor
</div>
