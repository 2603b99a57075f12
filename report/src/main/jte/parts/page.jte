<%-- A self-contained page, whose content security policy lets it load nothing from elsewhere. --%>
<%-- A page that is opened from a blob inherits this policy, which must therefore allow that page's script too. --%>
@import gg.jte.Content
@import org.hoardlab.report.html.PageAssets
@param String title
@param PageAssets assets
@param PageAssets opens = null
@param String bodyClass = null
@param Content body
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; connect-src 'self'; style-src 'unsafe-inline'; script-src 'sha256-${assets.scriptHash()}'@if(opens != null) 'sha256-${opens.scriptHash()}'@endif">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="icon" href="data:,">
    <title>${title} · hoardlab</title>
    <style>$unsafe{assets.style()}</style>
  </head>
  <body class="${bodyClass}">
    ${body}
    <script>$unsafe{assets.script()}</script>
  </body>
</html>
