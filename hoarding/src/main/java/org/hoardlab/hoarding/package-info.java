/** Learning from browsing sessions which pages to hand a device before it asks. */
@NullMarked
package org.hoardlab.hoarding;

import org.jspecify.annotations.NullMarked;
