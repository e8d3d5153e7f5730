package dev.belljar.hunt.cause.order;

import dev.belljar.hunt.lab.Cause;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.lab.Search;
import dev.belljar.hunt.settings.HuntSettings;

/** Tests whose results depend on the tests that have run before them. */
public final class OrderCause implements Cause {

    @Override
    public String name() {
        return HuntSettings.ORDER;
    }

    @Override
    public String subject() {
        return "other orders of the tests";
    }

    @Override
    public Search search(Lab lab) {
        return new OrderSearch(lab);
    }
}
