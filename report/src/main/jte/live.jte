<%-- live.js fills the empty elements from each update. --%>
@import org.hoardlab.report.html.PageAssets
@param String title
@param int port
@template.parts.page(title = title, assets = PageAssets.ofLiveView(), opens = PageAssets.ofReport(), bodyClass = "live", body = @`
  <h1>${title}</h1>
  <p id="status" role="status">Connecting…</p>
  <div id="notice"></div>
  <p id="report" hidden><a target="_blank">Open the report</a></p>
  <p id="waiting" class="soft" hidden>This page will show the next run that has <code>--live-port ${port}</code></p>
  <div id="cards"></div>
  <div id="map" hidden>
    @template.parts.mapFrame()
  </div>
  <div id="table"></div>
  <div id="nodes"></div>
`)
