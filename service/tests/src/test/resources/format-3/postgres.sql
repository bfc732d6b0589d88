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
    token_name text
);


--
-- Data for Name: almanac_schema_history; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.almanac_schema_history VALUES (1, '1', 'journal', 'SQL', 'V1__journal.sql', -1881257152, 'postgres', '2026-12-24 12:38:13.010052', 38, true);
INSERT INTO public.almanac_schema_history VALUES (2, '2', 'listings', 'SQL', 'V2__listings.sql', -1683030654, 'postgres', '2026-12-24 12:38:13.116242', 5, true);
INSERT INTO public.almanac_schema_history VALUES (3, '3', 'statements', 'SQL', 'V3__statements.sql', -1149931604, 'postgres', '2026-12-24 12:38:13.135362', 3, true);


--
-- Data for Name: facts; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.facts VALUES (1, 1, 0, 'price', '2026-12-18', 'NDX', 'index_close', '25000.00 confirmed');
INSERT INTO public.facts VALUES (2, 2, 0, 'closure', '2027-01-14', 'Storm', 'closure', '');
INSERT INTO public.facts VALUES (3, 3, 0, 'event', '2025-04-07T14:00:00Z', 'NQ', 'limit_offered', '');
INSERT INTO public.facts VALUES (4, 4, 0, 'lead_month', '2026-12-14', 'NQ', '', '2027-03');
INSERT INTO public.facts VALUES (5, 5, 0, 'price', '2026-12-18', 'NQH2027', 'settlement', '25200.00');
INSERT INTO public.facts VALUES (6, 5, 0, 'price', '2026-12-18', 'NQH2027', 'reference', '25200.00');
INSERT INTO public.facts VALUES (7, 5, 0, 'band', '2026-12-21', 'NQH2027', '', '23450.00 26950.00');
INSERT INTO public.facts VALUES (8, 5, 0, 'statement', '2026-12-21', 'NQH2027', 'whole', 'future 2026-12-21 1 1 1lbaknv4ccrli 0 ,3000,24,0.25,:0=101');
INSERT INTO public.facts VALUES (9, 5, 0, 'statement', '2026-12-21', 'Q4AZ2026', 'whole', 'series 2026-12-21 6 1 -1ud112dwaftpu 0 ,3000,,,18:4980000=201 1=1 19999=1 1=1 19999=1 1=1');
INSERT INTO public.facts VALUES (10, 5, 0, 'definitions', '2026-12-21', 'NQ', '', '');
INSERT INTO public.facts VALUES (11, 6, 0, 'statement', '2026-12-22', 'Q4AZ2026', 'whole', 'series 2026-12-22 8 1 1tfx83qhi4ef3 -1ud112dwaftpu ,3000,,,18:5040000=207 1=1');
INSERT INTO public.facts VALUES (12, 6, 0, 'definitions', '2026-12-22', 'NQ', '', '');
INSERT INTO public.facts VALUES (13, 7, 0, 'listing', '2026-12-22', 'Q4AZ2026', 'listed', 'series');
INSERT INTO public.facts VALUES (14, 7, 0, 'strikes', '2026-12-22', 'Q4AZ2026', 'added', '25005');
INSERT INTO public.facts VALUES (15, 8, 0, 'listing', '2026-09-01', 'EW3M2027', 'listed', 'series 2027-06-17');
INSERT INTO public.facts VALUES (16, 9, 0, 'strikes', '2026-12-22', 'Q4AZ2026', 'removed', '24900');
INSERT INTO public.facts VALUES (17, 10, 1, 'strikes', '2026-12-22', 'Q4AZ2026', 'removed', '24900');


--
-- Data for Name: revisions; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.revisions VALUES (1, '2026-12-24T12:38:51.537615Z', 'ops', '', 'first', '3ad55f880bcb6c9b', NULL, 'admin');
INSERT INTO public.revisions VALUES (2, '2026-12-24T12:38:53.126061Z', 'ops', 'Storm', '50ebc086-f9ec-4ba8-b24c-0daddc0ece3b', '7006e49957f75435', NULL, 'admin');
INSERT INTO public.revisions VALUES (3, '2026-12-24T12:38:54.479Z', 'ops', '', '27e5b319-f1f5-425f-a8b0-7f9aa62e9ab4', 'ba0a2fe2e17af2d0', NULL, 'admin');
INSERT INTO public.revisions VALUES (4, '2026-12-24T12:38:55.248962Z', 'ops', '', '3cfcdc9e-257a-4c2d-ae91-19484f547ddc', '557728354bf51367', NULL, 'admin');
INSERT INTO public.revisions VALUES (5, '2026-12-24T12:38:56.583209Z', 'ops', 'Monday', '2c5190c0-cf73-44e2-97dc-a72ae30956bb', 'ebbea8a40bdb4868', NULL, 'admin');
INSERT INTO public.revisions VALUES (6, '2026-12-24T12:38:57.741426Z', 'ops', 'Tuesday', 'd4085c3f-de14-4e78-9d13-4810ffbb27a7', '6ac4ad8747c932ab', NULL, 'admin');
INSERT INTO public.revisions VALUES (7, '2026-12-24T12:38:58.408591Z', 'ops', '', 'b6025543-fc38-4e57-9982-99bf8fb0a5b2', 'a6d830f07a2b5730', NULL, 'admin');
INSERT INTO public.revisions VALUES (8, '2026-12-24T12:38:59.093375Z', 'ops', '', '2cb9bd80-9450-490d-baf6-7c16148f981c', 'fb8b02ead37d27ff', NULL, 'admin');
INSERT INTO public.revisions VALUES (9, '2026-12-24T12:38:59.716078Z', 'ops', '', '8b4c9fe5-56bf-4def-a1f2-fe02017fcd18', 'e026a2fd935411fb', NULL, 'admin');
INSERT INTO public.revisions VALUES (10, '2026-12-24T12:39:00.365235Z', 'ops', '', '7518a39b-7a8f-4c6f-8a6c-00ca83f6fc9c', 'c4331b80fb8c436c', 9, 'admin');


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


