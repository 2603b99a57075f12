/** Users' own programs behind devices, and the servers that they talk to. */
@NullMarked
package org.hoardlab.programs;

import org.jspecify.annotations.NullMarked;
