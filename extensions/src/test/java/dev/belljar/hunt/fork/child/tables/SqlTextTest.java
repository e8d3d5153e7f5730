package dev.belljar.hunt.fork.child.tables;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.fork.child.uses.Access;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlTextTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            select p1_0.id from product p1_0 where p1_0.name=?           | select product
            SELECT * FROM Shop.PUBLIC."Order" o, line l JOIN `tax` t ON 1 | select order, select line, select tax
            select a, b from (select c, d from x) s, y order by a, b     | select x, select y
            select * from t where id in (1, 2) for update                | select t
            insert into a (x, y) select x, y from [b]                    | insert a, select b
            insert or replace into t values (1)                          | insert t
            insert into t values (1) on duplicate key update x = 1       | insert t
            insert into t values (1) on conflict (id) do update set x=1  | insert t
            select id from final table (insert into t values (1))        | insert t
            with old as (delete from t where x returning *) select 1     | delete t
            update only t set x = (select max(y) from u)                 | update t, select u
            merge into t using u on (a = b) when matched then delete     | merge t, select u
            create table if not exists t (id int references u(id) on delete cascade) | create if not exists t
            create index i on t (x); alter table t add y int             | alter t
            drop table if exists a, b cascade; truncate table c          | drop a, drop b, truncate c
            /* delete from x */ select 'it''s; drop table y' from z -- from w | select z
            call next value for product_seq                              | ~~
            """)
    void findsTheTablesAndWhatIsDoneToThem(String sql, String expected) {
        assertThat(SqlText.usesIn(sql).stream()
                        .map(use -> use.verb() + " " + use.table())
                        .collect(Collectors.joining(", ")))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "delete from t, REPLACE",
        "delete from t where x, UPDATE",
        "truncate t, REPLACE",
        "drop table t if exists, REPLACE",
        "drop table t, UPDATE",
        "select * from t, READ"
    })
    void onlyAStatementThatLeavesNothingOfATableDoesNotDependOnIt(String sql, Access access) {
        assertThat(SqlText.usesIn(sql)).map(TableUse::access).containsExactly(access);
    }

    @Test
    void anySequenceOfWordsIsReadToItsEndAndNoLiteralBecomesAName() {
        List<String> words = List.of(
                "insert",
                "into",
                "from",
                "delete",
                "drop",
                "table",
                "t",
                ",",
                ".",
                "(",
                ")",
                ";",
                "\"q\"",
                "'from secret'",
                "join",
                "update");
        Random random = new Random(1);
        for (int round = 0; round < 5_000; round++) {
            String sql = random.ints(random.nextInt(12), 0, words.size())
                    .mapToObj(words::get)
                    .collect(Collectors.joining(" "));

            assertThat(SqlText.usesIn(sql)).as(sql).noneMatch(use -> use.table().contains("secret"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "jdbc:h2:mem:shop;DB_CLOSE_DELAY=-1, shop, true",
        "jdbc:h2:mem:0b9c1f6e-aaaa-4bbb-8ccc-ddddeeeeffff, '', true",
        "jdbc:sqlite::memory:, memory, true",
        "jdbc:h2:./target/orders, orders, false",
        "jdbc:h2:./target/fresh, fresh, true",
        "jdbc:h2:tcp://localhost/fresh, fresh, false",
        "jdbc:postgresql:fresh, fresh, false",
        "jdbc:derby:memory:shop;create=true, shop, true",
        "jdbc:h2:tcp://localhost/mem:shop, shop, false",
        "jdbc:postgresql://localhost:54321/test?user=a&password=hunter, test, false",
        "jdbc:sqlserver://localhost:1433;password=hunter, '', false",
        "jdbc:oracle:thin:scott/hunter@localhost, '', false"
    })
    void aDatabaseGoesByANameThatStaysAndHasNoPassword(String url, String name, boolean isOwn) {
        assertThat(Database.at(url, path -> path.endsWith("fresh"))).isEqualTo(new Database(name, isOwn));
    }
}
