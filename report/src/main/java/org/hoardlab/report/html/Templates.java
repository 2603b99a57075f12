package org.hoardlab.report.html;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import java.util.Map;

/** Renders the templates in src/main/jte, which the build has compiled. */
final class Templates {
  private static final TemplateEngine ENGINE =
      TemplateEngine.createPrecompiled(
          null,
          ContentType.Html,
          Templates.class.getClassLoader(),
          "org.hoardlab.report.templates");

  private Templates() {}

  static String document(String template, Map<String, Object> parameters) {
    return "<!DOCTYPE html>\n" + fragment(template, parameters) + "\n";
  }

  static String fragment(String template, Map<String, Object> parameters) {
    CompactHtmlOutput html = new CompactHtmlOutput();
    ENGINE.render(template + ".jte", parameters, html);
    return html.toString();
  }
}
