create table vouchers (code varchar(20) primary key, customer varchar(40) not null, issued date not null);
