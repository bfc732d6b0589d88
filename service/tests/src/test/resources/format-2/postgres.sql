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
    request_digest text NOT NULL
);


--
-- Data for Name: almanac_schema_history; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.almanac_schema_history VALUES (1, '1', 'journal', 'SQL', 'V1__journal.sql', -1881257152, 'postgres', '2026-12-21 04:42:38.495361', 30, true);
INSERT INTO public.almanac_schema_history VALUES (2, '2', 'listings', 'SQL', 'V2__listings.sql', -1683030654, 'postgres', '2026-12-21 04:42:38.622883', 5, true);


--
-- Data for Name: facts; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.facts VALUES (1, 1, 0, 'price', '2025-04-04', 'NDX', 'index_close', '17397.70');
INSERT INTO public.facts VALUES (2, 2, 0, 'closure', '2027-01-14', 'Storm', 'closure', '');
INSERT INTO public.facts VALUES (3, 3, 0, 'event', '2025-04-07T14:00:00Z', 'NQ', 'limit_offered', '');
INSERT INTO public.facts VALUES (4, 4, 0, 'lead_month', '2026-12-14', 'NQ', '', '2027-03');
INSERT INTO public.facts VALUES (5, 5, 0, 'listing', '2026-12-21', 'NQU2029', 'listed', 'future');
INSERT INTO public.facts VALUES (6, 6, 0, 'listing', '2026-12-22', 'Q1AF2027', 'removed', 'series');
INSERT INTO public.facts VALUES (7, 7, 0, 'listing', '2026-12-21', 'QNEF2027', 'listed', 'series');
INSERT INTO public.facts VALUES (8, 7, 0, 'strikes', '2026-12-21', 'QNEF2027', 'listed', '25005');
INSERT INTO public.facts VALUES (9, 8, 0, 'strikes', '2026-12-22', 'QNEF2027', 'listed', '25015');
INSERT INTO public.facts VALUES (10, 9, 1, 'strikes', '2026-12-22', 'QNEF2027', 'listed', '25015');


--
-- Data for Name: revisions; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.revisions VALUES (1, '2026-12-21T04:42:41.318509Z', 'ops', '', 'first', '7a42134efab5dd2a');
INSERT INTO public.revisions VALUES (2, '2026-12-21T04:42:42.807342Z', 'ops', 'Storm', '26a5f252-662f-44cc-974e-10d3b5e63b20', '7006e49957f75435');
INSERT INTO public.revisions VALUES (3, '2026-12-21T04:42:44.335714Z', 'ops', '', '9142f9a8-a89e-4c80-9555-a971676fdb7f', 'ba0a2fe2e17af2d0');
INSERT INTO public.revisions VALUES (4, '2026-12-21T04:42:45.732958Z', 'ops', '', '36ef19ba-7321-4d50-aff1-c81f0655b58f', '557728354bf51367');
INSERT INTO public.revisions VALUES (5, '2026-12-21T04:42:46.626795Z', 'ops', '', '8e6d18bb-11e7-447b-aa0a-d5ad2488cb7d', '08f6d465ad4f7297');
INSERT INTO public.revisions VALUES (6, '2026-12-21T04:42:47.528544Z', 'ops', '', '5918f7fb-d00e-41a5-a3d8-c83526844846', 'cbdb8b0314216190');
INSERT INTO public.revisions VALUES (7, '2026-12-21T04:42:48.411061Z', 'ops', '', '634b6044-2db7-4f57-ad16-bc8e643494db', 'e8e3e2e4c0f7fb48');
INSERT INTO public.revisions VALUES (8, '2026-12-21T04:42:49.385190Z', 'ops', '', '71952120-d833-4cd0-bddc-2bc31d23c23a', '3f6983057f1529e5');
INSERT INTO public.revisions VALUES (9, '2026-12-21T04:42:50.433780Z', 'ops', '', '63667cdf-fbd6-4c09-b9d6-611df03257d0', 'e5face856de060d2');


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


