package io.headcount.site;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A region with its own count, dwell time and, optionally, alert. */
public record Zone(String id, Polygon polygon, @Nullable CrowdLimit alert)
    implements Serializable {}
