--
-- PostgreSQL database dump
--


-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: almanac_schema_history; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.almanac_schema_history (
    installed_rank integer NOT NULL,
    version character varying(50),
    description character varying(200) NOT NULL,
    type character varying(20) NOT NULL,
    script character varying(1000) NOT NULL,
    checksum integer,
    installed_by character varying(100) NOT NULL,
    installed_on timestamp without time zone DEFAULT now() NOT NULL,
    execution_time integer NOT NULL,
    success boolean NOT NULL
);


--
-- Name: facts; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.facts (
    fact_id bigint NOT NULL,
    revision bigint NOT NULL,
    retraction integer NOT NULL,
    type text NOT NULL,
    occurs text NOT NULL,
    subject text NOT NULL,
    kind text NOT NULL,
    value text NOT NULL
);


--
-- Name: feed_reports; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.feed_reports (
    feed text NOT NULL,
    product text NOT NULL,
    caught_up integer NOT NULL,
    heard_at bigint NOT NULL
);


--
-- Name: revisions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.revisions (
    revision bigint NOT NULL,
    recorded_at text NOT NULL,
    author text NOT NULL,
    reason text NOT NULL,
    request_id text,
    request_digest text NOT NULL,
    undoes bigint,
    token_name text,
    from_file integer
);


--
-- Data for Name: almanac_schema_history; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.almanac_schema_history VALUES (1, '1', 'journal', 'SQL', 'V1__journal.sql', -1881257152, 'postgres', '2026-12-25 16:47:39.251207', 21, true);
INSERT INTO public.almanac_schema_history VALUES (2, '2', 'listings', 'SQL', 'V2__listings.sql', -1683030654, 'postgres', '2026-12-25 16:47:39.291763', 6, true);
INSERT INTO public.almanac_schema_history VALUES (3, '3', 'statements', 'SQL', 'V3__statements.sql', -1149931604, 'postgres', '2026-12-25 16:47:39.313514', 6, true);
INSERT INTO public.almanac_schema_history VALUES (4, '4', 'feeds', 'SQL', 'V4__feeds.sql', -1388980960, 'postgres', '2026-12-25 16:47:39.33006', 10, true);


--
-- Data for Name: facts; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.facts VALUES (1, 1, 0, 'price', '2026-12-18', 'NDX', 'index_close', '25000.00');
INSERT INTO public.facts VALUES (2, 2, 0, 'feed', '2026-12-21', 'NQ', 'databento', 'lists');
INSERT INTO public.facts VALUES (3, 3, 0, 'price', '2026-12-18', 'NQH2027', 'reference', '25200.00');
INSERT INTO public.facts VALUES (4, 3, 0, 'price', '2026-12-18', 'NQM2027', 'reference', '25400.00');
INSERT INTO public.facts VALUES (5, 3, 0, 'band', '2026-12-21', 'NQH2027', '', '23450.00 26950.00');
INSERT INTO public.facts VALUES (6, 3, 0, 'band', '2026-12-21', 'NQM2027', '', '23650.00 27150.00');
INSERT INTO public.facts VALUES (7, 3, 0, 'observation', '2026-12-21T14:40:00Z', 'NQ', 'floor_reached', '1');
INSERT INTO public.facts VALUES (8, 3, 0, 'observation', '2026-12-21T14:45:00Z', 'NQ', 'floor_in_force', '2');
INSERT INTO public.facts VALUES (9, 3, 0, 'observation', '2026-12-20T23:00:00Z', 'NQ', 'matching', '');
INSERT INTO public.facts VALUES (10, 3, 0, 'observation', '2026-12-21T14:42:00Z', 'NQ', 'orders_only', '');
INSERT INTO public.facts VALUES (11, 3, 0, 'observation', '2026-12-21T14:44:00Z', 'NQ', 'matching', '');
INSERT INTO public.facts VALUES (12, 3, 0, 'observation', '2026-12-21T14:52:00Z', 'NQ', 'orders_only', 'future NQM2027');
INSERT INTO public.facts VALUES (13, 3, 0, 'observation', '2026-12-21T14:53:00Z', 'NQ', 'matching', 'future NQM2027');
INSERT INTO public.facts VALUES (14, 3, 0, 'observation', '2026-12-21T14:50:00Z', 'NQ', 'shut', 'series Q4AZ2026');
INSERT INTO public.facts VALUES (15, 3, 0, 'statement', '2026-12-21', 'NQH2027', 'whole', 'future 2025-12-19 1 1 17v1a9il1rwd3 0 2025-12-19,1500,,0.25,:0=101');
INSERT INTO public.facts VALUES (16, 3, 0, 'statement', '2026-12-21', 'NQM2027', 'whole', 'future 2025-12-19 1 1 7ol1bt7wp4t4 0 2025-12-19,1500,,0.25,:0=102');
INSERT INTO public.facts VALUES (17, 3, 0, 'statement', '2026-12-21', 'Q4AZ2026', 'whole', 'series 2026-12-15 2 1 e40flppri70p 0 2026-12-15,3000,,,:5000000=201 1=1');
INSERT INTO public.facts VALUES (18, 3, 0, 'disagreement', '2026-12-21', 'NQ', 'differs', 'series Q1AF2027 2027-01-05T21:00:00Z 2027-01-05 -');
INSERT INTO public.facts VALUES (19, 4, 0, 'event', '2026-12-21T14:55:00Z', 'NQ', 'pause', '2027-06 PT2M');


--
-- Data for Name: feed_reports; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: revisions; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.revisions VALUES (1, '2026-12-21T14:59:00Z', 'ops', '', 'first', '938d698a07782f5b', NULL, 'admin', 0);
INSERT INTO public.revisions VALUES (2, '2026-12-21T14:59:00.000001Z', 'databento', 'Followed', NULL, '', NULL, 'admin', 1);
INSERT INTO public.revisions VALUES (3, '2026-12-21T14:59:00.000002Z', 'databento', 'Followed', NULL, '', NULL, 'admin', 1);
INSERT INTO public.revisions VALUES (4, '2026-12-21T15:00:00Z', 'ops', '', 'e05c8417-56f8-4812-aac8-230989c0bfac', '061e0d797e97a376', NULL, 'admin', 0);


--
-- Name: almanac_schema_history almanac_schema_history_pk; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.almanac_schema_history
    ADD CONSTRAINT almanac_schema_history_pk PRIMARY KEY (installed_rank);


--
-- Name: facts facts_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.facts
    ADD CONSTRAINT facts_pkey PRIMARY KEY (fact_id);


--
-- Name: feed_reports feed_reports_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.feed_reports
    ADD CONSTRAINT feed_reports_pkey PRIMARY KEY (feed, product);


--
-- Name: revisions revisions_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.revisions
    ADD CONSTRAINT revisions_pkey PRIMARY KEY (revision);


--
-- Name: revisions revisions_request_id_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.revisions
    ADD CONSTRAINT revisions_request_id_key UNIQUE (request_id);


--
-- Name: almanac_schema_history_s_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX almanac_schema_history_s_idx ON public.almanac_schema_history USING btree (success);


--
-- Name: facts facts_revision_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.facts
    ADD CONSTRAINT facts_revision_fkey FOREIGN KEY (revision) REFERENCES public.revisions(revision);


--
-- PostgreSQL database dump complete
--


