/** Cameras, zones and lines, and reading them from site.yaml. */
@NullMarked
package io.headcount.site;

import org.jspecify.annotations.NullMarked;
