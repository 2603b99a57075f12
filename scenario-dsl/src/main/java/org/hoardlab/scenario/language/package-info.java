/**
 * The scenario language. Each key is declared once, in one of the {@code *Keys} classes; reading,
 * the filled-in file, the JSON Schema and the reference page all follow from that declaration.
 */
@NullMarked
package org.hoardlab.scenario.language;

import org.jspecify.annotations.NullMarked;
