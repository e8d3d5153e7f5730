package shop;

import dev.belljar.time.WithClock;

@WithClock(value = "2031-12-31 23:30", zone = "Pacific/Auckland")
class LaterValuesTest extends OwnValuesTest {}
