/** The contract of every replaceable method: a name with typed settings. */
@NullMarked
package org.hoardlab.plugin;

import org.jspecify.annotations.NullMarked;
