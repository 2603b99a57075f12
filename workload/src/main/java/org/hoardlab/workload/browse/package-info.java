/** Users: what they click and when, drawn from a model or replayed from a log. */
@NullMarked
package org.hoardlab.workload.browse;

import org.jspecify.annotations.NullMarked;
