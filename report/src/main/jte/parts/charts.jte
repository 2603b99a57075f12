@import java.util.List
@import org.hoardlab.report.html.CaptionedChart
@param List<CaptionedChart> charts
<div class="figures">
  @for(var each : charts)
    !{var drawing = each.drawing();}
    <figure>
      $unsafe{drawing.element().toString()}
      @template.parts.saveButton("“" + drawing.title() + "”")
      @if(!each.caption().isEmpty())
        <figcaption>${each.caption()}</figcaption>
      @endif
    </figure>
  @endfor
</div>
