<%-- live.js fills the empty elements from each update. --%>
@import org.hoardlab.report.html.PageAssets
@param String title
@template.parts.page(title = title, assets = PageAssets.with("live.js"), bodyClass = "live", body = @`
  <h1>${title}</h1>
  <p id="status">Connecting…</p>
  <div id="cards"></div>
  @template.parts.mapFrame()
  <div id="table"></div>
  <div id="nodes"></div>
`)
