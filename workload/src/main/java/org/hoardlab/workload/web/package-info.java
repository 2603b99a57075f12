/** The webs that devices browse and the origin server serves. */
@NullMarked
package org.hoardlab.workload.web;

import org.jspecify.annotations.NullMarked;
