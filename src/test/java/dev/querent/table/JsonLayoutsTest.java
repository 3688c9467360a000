package dev.querent.table;

import static dev.querent.table.Sheets.json;
import static dev.querent.table.Sheets.option;
import static dev.querent.table.Sheets.read;
import static dev.querent.table.Sheets.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonLayoutsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'id':{'0':'a','1':'b','2':'c'},'judge':{'0':0.2,'1':null,'2':0.4}}",
                "{'0':{'id':'a','judge':0.2},'1':{'id':'b','judge':null},'2':{'id':'c','judge':0.4}}",
                "{'columns':['id','judge'],'index':[0,1,2],'data':[['a',0.2],['b',null],['c',0.4]]}",
                "{'data':[['a',0.2],['b',null],['c',0.4]],'columns':['id','judge']}",
                "{'schema':{'fields':[{'name':'id'},{'name':'judge'}]},'data':[{'id':'a','judge':0.2},{'id':'b'},{'id':'c','judge':0.4}]}",
                "{'id':['a','b','c'],'judge':[0.2,null,0.4]}",
                "[['id','judge'],['a',0.2],['b',null],['c',0.4]]",
                "{'count':3,'result':{'rows':[{'id':'a','judge':0.2},{'id':'b'},{'id':'c','judge':0.4}]}}",
                "{'eval':{'task':'t'},'plan':{'steps':[{'solver':'s'}]},'samples':[{'id':'a','judge':0.2},{'id':'b'},{'id':'c','judge':0.4}],'reductions':[{'scorer':'s'}]}"
            })
    void everyLayoutGivesTheSameTable(String file) {
        assertThat(json(file).lines()).containsExactly("id|judge", "a|0.2", "b|", "c|0.4");
    }

    @Test
    void arraysWithNoNamesGetNumberedColumns() {
        var read = json("[['a',0.2],['b',0.9]]");
        assertThat(read.lines()).containsExactly("column1|column2", "a|0.2", "b|0.9");
        assertThat(read.codes()).containsExactly("columns_numbered");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'text':{'q7':'x','q9':'y'},'judge':{'q7':1,'q9':0}}",
                "{'q7':{'text':'x','judge':1},'q9':{'text':'y','judge':0}}",
                "{'columns':['text','judge'],'index':['q7','q9'],'data':[['x',1],['y',0]]}"
            })
    void anIndexThatSaysSomethingIsKept(String file) {
        assertThat(json(file).lines()).containsExactly("column1|text|judge", "q7|x|1", "q9|y|0");
    }

    @Test
    void asksWhetherKeysAreRowsOrColumnsWhereNothingShowsIt() {
        String file = "{'a':{'x':1,'y':2},'b':{'x':3,'y':4}}";
        assertThat(refusal(() -> json(file))).hasMessageContainingAll("orient=columns", "orient=index");
        assertThat(json(file, option("orient", "columns")).column("a")).containsExactly("1", "2");
        assertThat(json(file, option("orient", "index")).column("x")).containsExactly("1", "3");
    }

    @Test
    void asksWhichOfSeveralArraysIsMeant() {
        String file = "{'train':[{'id':'a'}],'test':[{'id':'b'}]}";
        assertThat(refusal(() -> json(file))).hasMessageContainingAll("'/test'", "rowsAt=/train");
        assertThat(json(file, option("rowsAt", "/test")).column("id")).containsExactly("b");
        assertThat(refusal(() -> json(file, option("rowsAt", "/dev")))).hasMessageContaining("nothing at '/dev'");
    }

    @Test
    void saysThatAWrapperWasPassedOver() {
        assertThat(json("{'model':'m','rows':[{'id':'a'}]}").warnings())
                .singleElement()
                .asString()
                .contains("rows_unwrapped", "/rows");
    }

    @Test
    void aSingleRowIsNotTakenForAWrapper() {
        assertThat(json("{'id':'a','turns':[{'role':'user'}]}").lines())
                .containsExactly("id|turns", "a|[{\"role\":\"user\"}]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'id':{'0':'a','1':'b'},'judge':{'1':1,'0':2}}        | Row 1, column 'judge'
            {'id':{'0':'a'},'judge':{'0':1,'1':2}}                | Row 2, column 'judge'
            {'id':['a','b'],'judge':[1]}                          | Row 2, column 'judge'
            {'columns':['id','judge'],'data':[['a',1],['b']]}     | Row 2
            [['id','judge'],['a',1,2]]                            | Row 2
            """)
    void cellsAreNeverShiftedToAnotherRowOrColumn(String file, String place) {
        assertThat(refusal(() -> json(file))).hasMessageContaining(place);
    }
}
