/** Methods that users bring in jars of their own. */
@NullMarked
package org.hoardlab.plugin;

import org.jspecify.annotations.NullMarked;
