/** Access logs: reading every common format, and writing the plain one. */
@NullMarked
package org.hoardlab.workload.log;

import org.jspecify.annotations.NullMarked;
