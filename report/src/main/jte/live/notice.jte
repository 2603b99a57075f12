<%-- What the user must know besides the status. "lost" means that the page has lost its connection to the run. --%>
@import org.hoardlab.report.html.LiveStatus
@param LiveStatus status
@param boolean lost
@if(!status.summary().valid())
  <p class="alert">Not valid: ${status.summary().whyNotValid().orElseThrow()}</p>
@endif
@for(String error : status.errors())
  <p class="alert">Error: ${error}</p>
@endfor
@if(lost)
  <p class="alert">The run was killed, or the connection to it broke. The figures below are the last that it sent.</p>
@endif
@if(lost || status.needsResuming())
  <p>${lost ? "If it was killed" : "To go on"}, repeat the command with <code>--resume ${status.folder().toString()}</code></p>
@endif
@if(status.hasResultFiles())
  <p>${status.needsResuming() ? "Incomplete" : "The full"} results are in <code>${status.folder().toAbsolutePath().normalize().toString()}</code></p>
@endif
