package recipes;

import dev.belljar.Deterministic;

@Deterministic
abstract class DatabaseTest {

    static {
        var database = new Container();
        database.start();
        System.setProperty("db.url", database.getJdbcUrl());
    }
}
