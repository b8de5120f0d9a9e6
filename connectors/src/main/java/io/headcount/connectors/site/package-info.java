/** The site configuration: cameras, their zones, lines and alerts, as read from site.yaml. */
@NullMarked
package io.headcount.connectors.site;

import org.jspecify.annotations.NullMarked;
